\ Parts of a boolean board: a window of its cells, or a view from afar.

require boards.fs

wordlists: arrays life/common/

\ What lies outside the board is dead.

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

: dot-range  { dot zoom corner limit -- end start }  \ The columns or rows of a board under a dot.
  dot zoom lshift corner + { start }
  start 1 zoom lshift + limit min  start 0 max  tuck max swap ;

: light-dots  { shadow columns x zoom width dots -- }  \ The shadow is all the rows under this one of dots.
  width 0 do
    i zoom x columns dot-range { end start }
    start end shadow next-live end < if  i 1 dots set-bits  then
  loop ;

: board-view  { board x y width height zoom -- board' }  \ The width and height are in dots.
  width height blank-board  board bit-rows  board board-size { new bits stride columns rows }
  0 columns 1 blank-board board-row { shadow }
  height 0 do
    shadow stride erase
    i zoom y rows dot-range ?do  bits i stride * +  shadow stride or-row drop  loop
    shadow columns x zoom width  i new board-row light-dots
  loop  new ;

;wordlists
