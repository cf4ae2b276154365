\ Changes that last only while a call does: local settings, the locals of traditional functions,
\ and boxes. The old contents of their cells go on a trail, so that an error too can put them back.

require apl/trees.fs
require apl/functions/exports.fs

wordlists: internal arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/runtime/

0
  field: >below
  field: >cell
  field: >old
constant /saving

0 value trail
0 value attempts   \ how many are under way

: save-on-trail  { addr -- }
  /saving record  trail over >below !  addr over >cell !  addr @ over >old !  to trail ;

: unwind  { mark -- }
  tolerance division-method
  begin  trail mark <> trail and  while  trail >old @ trail >cell @ !  trail >below @ to trail  repeat
  division-method <>  swap tolerance <> or if  use-arithmetic  then ;

\ Memory that is too little for bundles may be enough for one cell at a time.
: blame-bundles  ( code -- code' )  most-bundles if  dup exhausted? if  drop #bundled  then  then ;

\ As catch, and then put back all that has been saved on the trail meanwhile.
: attempt  ( i*x xt -- j*x 0 | i*x code )
  trail >r  attempts 1+ to attempts  catch  attempts 1- to attempts  r> unwind  blame-bundles ;

: unwinding  ( i*x xt -- j*x )  attempt rethrow ;

\ The owner of a box keeps its old value in a local. It needs the trail only if an error may be caught.

: forget-saving  ( addr -- )  trail if  trail >cell @ = if  trail >below @ to trail  then  else  drop  then ;

: claim    ( box -- x )  attempts if  dup save-on-trail  then  @ ;
: release  ( x box -- )  attempts if  dup forget-saving  then  ! ;

;wordlists
