\ Boards: boolean matrices, seen as rows of bits for reading and writing files.

require array/arrays.fs
require text.fs

wordlists: arrays life-words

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

: place+  { x y dx dy -- x' y' }  x dx +  y dy + ;
: place-  { x y dx dy -- x' y' }  x dx -  y dy - ;

: blank-board  ( width height -- board )  swap new-board ;
: board-size  ( board -- width height )  dup last-axis  swap first-axis ;

\ Rows. Column x is bit x mod 64 of cell x/64, and the bits past the last column are 0.

64 constant cell-bits

: row  ( y board -- row )  bit-rows rot * + ;
: bit>cell  ( x row -- addr )  swap 6 rshift cells + ; inline
: bits-from  ( x row -- bits )  over swap bit>cell @  swap 63 and rshift ; inline
: live?  ( x row -- flag )  bits-from 1 and 0<> ; inline
: low-bits  ( n -- mask )  -1 cell-bits rot - rshift ; inline
: or!  ( bits addr -- )  tuck @ or swap ! ; inline

: revive  { x n row -- }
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

: each-run  { board x y xt -- }  \ Give xt the place and length of each run; the first cell is at x y.
  board board-size { width height }
  height 0 ?do
    i board row { bits }
    0  begin  width bits next-live  dup width < while
      dup width bits next-dead { start end }
      x start +  y i +  end start - xt execute  end
    repeat drop
  loop ;

\ The box round the live cells.

: or-row  { from to-row bytes -- flag }  \ Is any cell of the row live?
  0  bytes 0 do  from i + @  dup to-row i + or!  or  cell +loop  0<> ;

: last-live  { end row -- x }  end  begin  1-  dup row live? until ;

: live-box  { board -- x y width height }
  board bit-rows { bits stride }  board board-size { width height }
  0 width 1 blank-board row  -1 -1 { shadow first-y last-y }
  height 0 do
    bits i stride * +  shadow stride or-row if  first-y 0< if  i to first-y  then  i to last-y  then
  loop
  first-y 0< if  0 0 0 0 exit  then
  0 width shadow next-live { first-x }
  first-x first-y  width shadow last-live first-x - 1+  last-y first-y - 1+ ;

\ Cutting a window out of a board. What lies outside the board is dead.

: padded-cell  { n row #cells -- bits }  n #cells u< if  row n cells + @  else  0  then ;

: bits-at  { x row #cells -- bits }
  x cell-bits /mod { shift n }
  n row #cells padded-cell shift rshift
  shift if  n 1+ row #cells padded-cell  cell-bits shift - lshift or  then ;

: copy-row  { from #cells x width to-row -- }
  width 0 do
    x i + from #cells bits-at  width i - cell-bits min low-bits and  i to-row bit>cell !
  cell-bits +loop ;

: window  { board x y width height -- board' }
  width height blank-board { new }
  board bit-rows { from from-stride }  new bit-rows { bits stride }
  y height + board first-axis min  y 0 max  2dup > if
    do  from i from-stride * +  from-stride cell /  x width  bits i y - stride * +  copy-row  loop
  else  2drop  then
  new ;

\ A view has a dot for each square of 2^zoom cells a side, which is lit if a cell there is live.

: under  { dot zoom corner limit -- end start }  \ The columns or rows of a board under a dot.
  dot zoom lshift corner + { start }
  start 1 zoom lshift + limit min  start 0 max  tuck max swap ;

: light-dots  { shadow columns x zoom width dots -- }  \ The shadow is all the rows under this one of dots.
  width 0 do
    i zoom x columns under { end start }
    start end shadow next-live end < if  i 1 dots revive  then
  loop ;

: board-view  { board x y width height zoom -- board' }  \ The width and height are in dots.
  width height blank-board  board bit-rows  board board-size { new bits stride columns rows }
  0 columns 1 blank-board row { shadow }
  height 0 do
    shadow stride erase
    i zoom y rows under ?do  bits i stride * +  shadow stride or-row drop  loop
    shadow columns x zoom width  i new row light-dots
  loop  new ;

\ A soup: each cell is live or dead with equal chance. The bits come from SplitMix64.

: stir  ( x shift -- x' )  over swap rshift xor ;

: random-bits  ( seed -- seed' bits )
  $9E3779B97F4A7C15 +  dup  30 stir $BF58476D1CE4E5B9 *  27 stir $94D049BB133111EB *  31 stir ;

: soup  { seed width height -- board }
  width height blank-board { board }
  seed  height 0 do
    i board row { bits }
    width 0 do
      random-bits  width i - cell-bits min low-bits and  i bits bit>cell !
    cell-bits +loop
  loop drop  board ;

;wordlists
