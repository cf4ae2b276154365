\ Changes that last only while a call does: local settings, the locals of traditional functions,
\ and boxes. The old contents of their cells go on a trail, so that an error too can put them back.

require apl/vocabulary.fs
require functions/settings.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator

0
  field: >below
  field: >cell
  field: >old
constant /saving

0 value trail
0 value attempts   \ how many are under way

: preserve  { addr -- }
  /saving record  trail over >below !  addr over >cell !  addr @ over >old !  to trail ;

: unwind  { mark -- }
  tolerance division-method
  begin  trail mark <> trail and  while  trail >old @ trail >cell @ !  trail >below @ to trail  repeat
  division-method <>  swap tolerance <> or if  use-arithmetic  then ;

\ As catch, and then put back all that has been preserved meanwhile.
: attempt  ( i*x xt -- j*x 0 | i*x code )
  trail >r  attempts 1+ to attempts  catch  attempts 1- to attempts  r> unwind ;

: unwinding  ( i*x xt -- j*x )  attempt [ internal >order ] rethrow [ previous ] ;

\ The owner of a box keeps its old value in a local. It needs the trail only if an error may be caught.

: forget-saving  ( addr -- )  trail if  trail >cell @ = if  trail >below @ to trail  then  else  drop  then ;

: claim    ( box -- x )  attempts if  dup preserve  then  @ ;
: release  ( x box -- )  attempts if  dup forget-saving  then  ! ;

;wordlists
