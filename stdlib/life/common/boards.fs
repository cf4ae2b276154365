\ Boards: boolean matrices, seen as rows of bits for reading and writing files.

require array/arrays.fs
require messages.fs
require boxes.fs

wordlists: arrays life/common/

1024 1024 * constant megabyte

\ The largest board.

16384 constant largest-square
250000 constant longest-side  \ With its margins, a row stays short enough for the kernels on bit planes.

: say-largest  ( -- )
  say" board has at most " largest-square dup * say# say"  cells ("
  largest-square dup say-size say" ), and no side over " longest-side say# ;

: too-large?  { width height -- flag }
  width height max longest-side > if  true exit  then
  width height *  largest-square dup * > ;

: check-size  ( width height -- )
  2dup too-large? if  say-size say"  is too large: a " say-largest refuse  then  2drop ;

: blank-board  ( width height -- board )  swap new-board ;
: board-size  ( board -- width height )  dup last-axis  swap first-axis ;

\ Rows. Column x is bit x mod 64 of cell x/64, and the bits past the last column are 0.

64 constant cell-bits

: board-row  ( y board -- row )  bit-rows rot * + ;
: bit>cell  ( x row -- addr )  swap 6 rshift cells + ; inline
: bits-from  ( x row -- bits )  over swap bit>cell @  swap 63 and rshift ; inline
: live?  ( x row -- flag )  bits-from 1 and 0<> ; inline
: low-bits  ( n -- mask )  -1 cell-bits rot - rshift ; inline
: has-bit?  ( bits n -- flag )  rshift 1 and 0<> ;
: or!  ( bits addr -- )  tuck @ or swap ! ; inline

: set-bits  { x n row -- }
  begin  x 63 and n + cell-bits > while
    -1 x 63 and lshift  x row bit>cell or!
    x 63 or 1+  dup x - n swap - to n  to x
  repeat
  n low-bits x 63 and lshift  x row bit>cell or! ;

: low-zeros  ( bits -- n )  0 swap  begin  dup 1 and 0= while  2/ swap 1+ swap  repeat drop ;

: next-unlike  { x end row skipped -- x' }  \ Skipped is a cell full of the bit to pass over.
  begin  x end < while
    x row bit>cell @ skipped xor  x 63 and rshift  ?dup if  low-zeros x +  end min exit  then
    x 63 or 1+ to x
  repeat  end ;

: next-live  ( x end row -- x' )  0 next-unlike ; inline

: next-dead  ( x end row -- x' )  -1 next-unlike ; inline

: each-bit-run  { board x y xt -- }  \ Give xt x y length 1 for each run; the first cell is at x y.
  board board-size { width height }
  height 0 ?do
    i board board-row { bits }
    0  begin  width bits next-live  dup width < while
      dup width bits next-dead { start end }
      x start +  y i +  end start -  1 xt execute  end
    repeat drop
  loop ;

\ The box round the live cells.

: or-row  { from to-row bytes -- flag }  \ Is any cell of the row live?
  0  bytes 0 do  from i + @  dup to-row i + or!  or  cell +loop  0<> ;

: last-live  { end row -- x }  end  begin  1-  dup row live? until ;

: board-box  { board -- x y width height }
  board bit-rows { bits stride }  board board-size { width height }
  0 width 1 blank-board board-row  -1 -1 { shadow first-y last-y }
  height 0 do
    bits i stride * +  shadow stride or-row if  first-y 0< if  i to first-y  then  i to last-y  then
  loop
  first-y 0< if  0 0 0 0 exit  then
  0 width shadow next-live { first-x }
  first-x first-y  width shadow last-live first-x - 1+  last-y first-y - 1+ ;

;wordlists
