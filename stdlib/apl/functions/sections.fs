\ Rectangular sections of an array: dyadic ↑ ↓.
\ A section has a start and a length on each axis. Where it leaves the array, it is filled.

require checks.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

import (section)  ( a k start length fill -- r true | a k start length fill false )

: leaves?  { a k start length -- f }  start 0<  start length + a k axis > or ;

: section-along  { a k start length -- r }
  a k start length  a k start length leaves? if  a fill-item  else  0  then  (section) assert-accepted  a fill-like ;

\ The axes that shrink are cut first, so that nothing on the way is larger than both ends.
: section  { a starts lengths -- r }
  false  a rank 0 do  a i starts i item lengths i item leaves? or  loop  if  a fill-item  else  0  then { fill }
  a  2 0 do  a rank 0 do
    starts i item  lengths i item { start length }
    start 0<> length a i axis <> or  length a i axis > 1 and j = and if  i start length fill (section) assert-accepted  then
  loop loop  a fill-like ;

: counts-and-array  ( ⍺ ⍵ -- counts a )  \ A scalar gets an axis for each count.
  { ⍺ ⍵ }
  ⍺ whole-numbers { counts }
  ⍵ rank 0= if  counts  counts size ones ⍵ reshape exit  then
  counts size ⍵ rank > if  counts size ⍵ s" % counts for shape $" #rank fault  then
  counts ⍵ ;

: taken  ( count length -- start length' )
  over 0< if  over +  swap negate  else  drop 0 swap  then ;

: dropped  ( count length -- start length' )
  over abs - 0 max  swap 0 max swap ;

: cut  ( ⍺ ⍵ xt -- r )  \ xt is taken or dropped; axes without a count stay whole.
  { rule }  over integer? over scalar? 0= and if  tuck first-axis rule execute  0 -rot section-along exit  then
  counts-and-array { counts a }
  counts empty? if  a exit  then
  a rank new-vector  a rank new-vector { starts lengths }
  a rank 0 do
    i counts size < if  counts i item a i axis rule execute  else  0 a i axis  then
    lengths i item!  starts i item!
  loop
  a starts finish lengths finish section ;

exported

: take  ( ⍺ ⍵ -- r )  \ Dyadic ↑: the first ⍺ on each axis, or the last if negative.
  ['] taken cut ;

: drop-items  ( ⍺ ⍵ -- r )  \ Dyadic ↓: all but the first ⍺ on each axis, or the last if negative.
  ['] dropped cut ;

;wordlists
