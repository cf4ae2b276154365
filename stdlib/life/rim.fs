\ Time on a bounded grid that is no plain torus. For each generation the board gets a rim, with the
\ cells that lie beyond its edges. Between walls, and where a side is infinite, the board follows the pattern.

require step.fs

wordlists: arrays array-helpers life-words

0 value rim
0 0 2value rimmed-corner  \ The place in the grid of the first cell of a board with a rim.
0 0 2value rimmed-rows    \ The address and the stride of the plane at hand.

: rimmed-cell  ( x y -- x' row )  rimmed-corner place-  rimmed-rows rot * + ;

: copy-cell  { x y -- }  x y joined-cell rimmed-cell live? if  x y rimmed-cell 1 swap revive  then ;

: fill-row  { y width -- }
  rimmed-corner drop { x }
  y grid-size nip outside? if  width 0 do  x i + y copy-cell  loop exit  then
  grid-size drop if  rim 0 do  x i + y copy-cell  x width + i - 1- y copy-cell  loop  then ;

: fill-rim  { plane -- }
  plane bit-rows to rimmed-rows
  plane first-axis 0 do  rimmed-corner nip i +  plane last-axis fill-row  loop ;

: with-rim  { x y width height -- board }
  x rim -  y rim - to rimmed-corner
  0  #planes 0 do
    board i plane-of  x rim - left -  y rim - top -  width rim 2* +  height rim 2* +  window
    grid-kind walled <> if  dup fill-rim  then  i add-plane
  loop  all-planes ;

: step-once  { old -- new }  circuit if  old circuit 1 try-iterate if  exit  then then  old checked-step ;

: grown  ( start length -- start' length' )  swap rim -  swap rim 2* + ;

: clipped  { start length side -- start' length' }
  side 0= if  start length exit  then  start 0 max  start length + side min  over - ;

\ Between walls nothing comes from afar, unless the step fills empty space.
: follows-pattern?  ( -- flag )  grid-kind walled =  circuit (reach) nip and ;

: next-span  { start length side -- start' length' }
  side 0<> follows-pattern? 0= and if  0 side  else  start length grown side clipped  then ;

: next-box  ( -- x y width height )
  follows-pattern? if  occupied  else  subject  then { x y width height }
  x width grid-size drop next-span  y height grid-size nip next-span  rot swap  2dup check-size ;

: advance-bounded  ( -- )
  study-step  reach ?dup 0= if  own-step? if  own-reach  else  range  then then  to rim
  next-box { x y width height }
  x y width height with-rim step-once  rim rim width height state-window  x y 1 after-steps settle ;

;wordlists
