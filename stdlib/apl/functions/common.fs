\ What APL's functions share: their word lists, and small tools for shapes and cells.
\ A position counts from 0; an index, which APL sees, counts from the origin, ⎕IO.

require array/arrays.fs

vocabulary apl-functions  ( -- )  \ Put APL's functions on whole arrays first in the search order.
wordlists: apl-functions
wordlist constant function-helpers  ( -- wid )  \ What the files of APL's functions share.
;wordlists

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: exported  ( -- )  ['] apl-functions >body set-current ;

import (split)  ( a cell-rank -- nested true | a cell-rank false )

: ones  ( n -- v )  1 reshape ;
: pair  ( x y -- v )  2 strand ;
: join  ( a b -- v )  pair flat ;
: front  ( v n -- v' )  0 swap slice ;
: behind  ( v n -- v' )  over size over - slice ;
: last-item  ( a -- x )  dup size 1- item ;
: >indices  ( positions -- indices )  origin if  1 plus  then ;
: >positions  ( indices -- positions )  origin if  1 minus  then ;
: kept  ( a mask -- v )  positions gather ;
: blanks  ( shape -- a )  bl >character reshape ;

9 constant real-part   11 constant imaginary-part   \ as left arguments of ○
: complex  ( re im -- x )  imaginary-part negate swap circular  plus ;

: as-list  ( a -- v )  dup vector? 0= if  ravel  then ;
: sum-of  ( a -- n )  as-list ['] plus reduce-last ;
: product-of  ( a -- n )  as-list ['] times reduce-last ;
: least  ( a -- n )  as-list ['] minimum reduce-last ;
: greatest  ( a -- n )  as-list ['] maximum reduce-last ;

\ Shapes and cells

: final-axis  ( a -- k )  rank 1- 0 max ;
: frame  ( a cell-rank -- shape )  over rank swap -  swap shape swap front ;
: cell-shape  ( a cell-rank -- shape )  over rank swap -  swap shape swap behind ;
: with-item  ( v position x -- v' )  enclose updated ;
: at-least-vector  ( a -- a' )  dup rank 0= if  ravel  then ;
: fills  ( shape a -- r )  fill-item enclose reshape ;

: one-shape?  { a -- f }  \ Have all the items the same shape?
  a first-item { model }  a size 1 ?do  a i item model same-shape? 0= if  false unloop exit  then  loop  true ;

: ravel-order  ( a -- positions )  dup shape  swap size integers  reshape ;

: as-rows  ( a -- matrix )
  { a }  a at-least-vector 1 frame product-of  a last-axis pair  a reshape ;

: nth-cell  ( a cell-shape position -- cell )
  { a extent position }
  extent product-of { length }
  extent  a position length * length slice  reshape ;

: major-cell  ( a position -- cell )  over scalar? if  drop  else  0 cell-along  then ;

: enclose-cells  ( a cell-rank -- nested )
  { a cell-rank }
  cell-rank 0= if  a exit  then
  a cell-rank (split) if  exit  then  2drop
  a cell-rank frame  a cell-rank cell-shape a fills enclose  reshape ;

: major-cells  ( a -- v )  dup final-axis enclose-cells ravel ;

: strides  ( a -- v )  \ How far apart in the ravel the neighbours on each axis are.
  { a }  a rank 0 ?do  a shape i 1+ behind product-of  loop  a rank strand ;

: inserted  { v position x -- v' }  v position front  x  v position behind  3 strand flat ;

: combinations  ( offsets -- positions )  \ Every sum of one offset from each array.
  { offsets }  0  offsets size 0 ?do  offsets i item ['] plus outer  loop ;

: along  ( a positions k -- r )  \ Select on axis k alone; a negative position fills.
  { a chosen k }
  a chosen k 0 picked if  exit  then
  a rank 0 do  i k = if  chosen  else  a i axis integers  then  loop
  a rank strand  a swap select ;

;wordlists
