\ Cells with more than two states. A board of them is a matrix of small integers, which is read and
\ written as its planes: a boolean board for each bit. With two states the board is its only plane.

require board.fs

wordlists: arrays life-words

256 constant most-states
8 constant most-planes
2 value #states
1 value #planes

: set-states  ( n -- )  to #states  1  begin  #states 1- over rshift while  1+  repeat  to #planes ;
: two-states?  ( -- flag )  #states 2 = ; inline

: live-cells  ( board -- plane )  two-states? 0= if  0 unequal force  then ;

: plane-of  { board k -- plane }
  two-states? if  board  else  2 k lshift board residue  1 k lshift greater-or-equal force  then ;

\ A board is put together by starting with 0, adding each plane from the lowest, and finishing.
: add-plane  { sum plane k -- sum' }  k if  plane 1 k lshift times  sum plus  else  plane  then ;
: all-planes  ( sum -- board )  two-states? 0= if  #states 1- minimum force  then ;

: state-window  { board x y width height -- board' }
  0  #planes 0 do  board i plane-of x y width height window  i add-plane  loop  all-planes ;

\ Looking at single cells.

create inspected  most-planes cells allot
0 value inspected-stride

: inspect  { board -- }
  #planes 0 do  board i plane-of bit-rows to inspected-stride  inspected i cells + !  loop ;

: state-at  { x y -- state }
  0  #planes 0 do
    x  inspected i cells + @  y inspected-stride * +  bits-from 1 and  i lshift or
  loop ;

\ Runs of equal live cells are put together from pieces, and given to a word ( x y length -- ).

0 value run-taker
0 value run-x   0 value run-y   0 value run-end
1 value run-state  \ For the word to look at.

: begin-runs  ( xt -- )  to run-taker  run-x to run-end  1 to run-state ;
: end-run  ( -- )  run-end run-x <> if  run-x run-y run-end run-x - run-taker execute  then ;

: add-run  { x y n state -- }
  x run-end <>  y run-y <> or  state run-state <> or if
    end-run  x to run-x  y to run-y  state to run-state
  then  x n + to run-end ;

: each-state-run  { board x y xt -- }  \ The board's first cell is at x y.
  xt begin-runs
  two-states? if  board x y xt each-run exit  then
  board inspect  board board-size { width height }
  height 0 ?do
    width 0 ?do  x i +  y j +  1  i j state-at  dup if  add-run  else  2drop 2drop  then  loop
  loop  end-run ;

;wordlists
