\ Rectangular sections of an array: dyadic ↑ ↓.
\ A section has a start and a length on each axis. Where it leaves the array, it is filled.

require checks.fs

wordlists: arrays apl-functions function-helpers

: vector-section  ( v start length -- v' )
  { v start length }
  start negate 0 max length min { ahead }
  start 0 max v size min { from }
  length ahead -  v size from -  min { inside }
  v from inside slice
  inside length = if  exit  then
  ahead v fills  swap  length ahead - inside - v fills  3 strand flat ;

: run-within  ( start length limit -- positions )  \ Those outside are negative.
  { start length limit }
  length integers start plus  dup 1 plus  swap limit less  times 1 minus ;

: section  ( a starts lengths -- r )
  { a starts lengths }
  a vector? if  a starts first lengths first vector-section exit  then
  lengths product-of 0=  a empty? or if  lengths a fills exit  then
  a rank 0 ?do  starts i item  lengths i item  a i axis  run-within  loop
  a rank strand  a swap select ;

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
  { rule }  counts-and-array { counts a }
  counts empty? if  a exit  then
  a vector? if  a  counts first a size rule execute  vector-section exit  then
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
