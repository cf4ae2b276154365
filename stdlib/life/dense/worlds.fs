\ Worlds that are made from a matrix.

require torus.fs
require plane.fs
require rim.fs

wordlists: arrays array/lists life/common/ life/ life/dense/

: dense-kind-for  { grid -- kind }
  grid torus? if  torus-board exit  then  grid bounded? if  rimmed-board  else  plane-board  then ;

: board>world  { board x y rule -- world }  \ Its first cell is at x y. On a torus it must be the whole grid.
  board x y new-dense  rule rule-grid dense-kind-for  rule new-world ;

: set-cells  { board x y world -- }  \ Replace all the cells of a world. On a torus the board must be the whole grid.
  board x y new-dense  world world-grid dense-kind-for  world change-board ;

: remove-grid  { world -- }  \ Go on from here on the unbounded plane.
  world world-grid bounded? 0= if  exit  then
  world world-rule unbounded on-grid  plane-board world to board-kind  world to world-rule ;

\ A soup: each cell is live or dead with equal chance. The bits come from SplitMix64.

: xor-shift  ( x shift -- x' )  over swap rshift xor ;

: split-mix  ( seed -- seed' bits )
  $9E3779B97F4A7C15 +  dup  30 xor-shift $BF58476D1CE4E5B9 *  27 xor-shift $94D049BB133111EB *  31 xor-shift ;

: soup-board  { seed width height -- board }
  width height blank-board { board }
  seed  height 0 do
    i board board-row { bits }
    width 0 do
      split-mix  width i - cell-bits min low-bits and  i bits bit>cell !
    cell-bits +loop
  loop drop  board ;

16 constant soup-side  \ Where the grid is infinite.

: soup-world  { seed rule -- world }
  rule rule-grid grid-size  2 0 do  dup 0= soup-side and or  swap  loop { width height }
  seed width height soup-board
  rule two-states? 0= if  rule rule-states 0 0 width height state-window  then  0 0 rule board>world ;

;wordlists
