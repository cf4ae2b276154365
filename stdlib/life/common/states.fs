\ Cells with more than two states. A board of them is a matrix of small integers, which is read and
\ written as its planes: a boolean board for each bit. With two states the board is its only plane.

require array/lists.fs
require windows.fs

wordlists: arrays array/lists life/common/

256 constant most-states
8 constant most-planes

: planes-for  { states -- n }  1  begin  states 1- over rshift while  1+  repeat ;

: live-cells  ( board states -- plane )  2 > if  0 unequal force  then ;

: plane-of  { board states k -- plane }
  states 2 = if  board  else  2 k lshift board residue  1 k lshift greater-or-equal force  then ;

\ A board is put together by starting with 0, adding each plane from the lowest, and finishing.
: add-plane  { sum plane k -- sum' }  k if  plane 1 k lshift times  sum plus  else  plane  then ;
: finish-planes  { sum states -- board }  sum  states 2 > if  states 1- minimum force  then ;

: state-window  { board states x y width height -- board' }
  0  states planes-for 0 do  board states i plane-of x y width height window  i add-plane  loop
  states finish-planes ;

\ To look at single cells, the planes are split off once.

0
  value: #planes
  value: plane-stride
  most-planes cells +field >plane-rows
constant /planes

: split-planes  { board states -- planes }
  /planes record { planes }  states planes-for planes to #planes
  planes #planes 0 do
    board states i plane-of bit-rows  planes to plane-stride  planes >plane-rows i cells + !
  loop  planes ;

: state-at  { x y planes -- state }
  0  planes #planes 0 do
    x  planes >plane-rows i cells + @  y planes plane-stride * +  bits-from 1 and  i lshift or
  loop ;

\ A run is a row of equal live cells. Runs are joined from pieces, and given to a word ( x y length state -- ).

0 value run-taker
0 value run-x   0 value run-y   0 value run-end   0 value run-state

: begin-runs  ( xt -- )  to run-taker  run-x to run-end  0 to run-state ;
: end-run  ( -- )  run-end run-x <> if  run-x run-y run-end run-x - run-state run-taker execute  then ;

: add-run  { x y n state -- }
  x run-end <>  y run-y <> or  state run-state <> or if
    end-run  x to run-x  y to run-y  state to run-state
  then  x n + to run-end ;

: each-board-run  { board states x y xt -- }  \ The board's first cell is at x y.
  states 2 = if  board x y xt each-bit-run exit  then
  xt begin-runs  board states split-planes  board board-size { planes width height }
  height 0 ?do
    width 0 ?do  x i +  y j +  1  i j planes state-at  dup if  add-run  else  2drop 2drop  then  loop
  loop  end-run ;

;wordlists
