\ Writing the world as text. On the plane that is the box round the live cells.

require read-rle.fs
require output.fs

also arrays  life-words >order private

false value frames?  \ Is every generation written, and not just the last?

\ A frame among many is held back until it is whole, since Ctrl-C may have it written again.
: end-row  ( -- )  end-line  frames? 0= if  flush-output  then ;

\ What a format can hold. It is checked before anything of a frame is written.

20000000 constant longest-list  \ Of live cells, if their box is larger than a board.

: listable?  ( -- flag )  subject 2nip too-large? 0=  headcount longest-list 0 d> 0= or ;

: refuse-format  ( -- )
  say" ; use --format " listable? if  say" rle, "  then  say" mc, png or population" refuse ;

: check-grid  ( width height -- )
  2dup too-large? 0= if  2drop exit  then
  say" the pattern is " say-size say" , too large to write every cell" refuse-format ;

: check-list  ( -- )
  listable? if  exit  then
  say" the pattern has " headcount long-numeral say say"  live cells, too many to list" refuse-format ;

: all-cells  ( -- board )  torus? if  board  else  occupied 2dup check-grid cells-in  then ;

: each-row  { cells put-cell -- }
  cells board-size { width height }
  height 0 do
    i cells row { bits }
    width 0 do  i bits live? put-cell execute  loop  end-row
  loop ;

: write-population  ( -- )  put-headcount end-line ;

: write-grid  ( -- )
  all-cells  frames? generation and if  end-line  then
  [: if  '1'  else  '0'  then  2 reserve tuck c!  bl swap 1+ c! ;] each-row ;

: put-rule-line  ( prefix u -- )  conway? if  2drop  else  put rule-name put end-line  then ;

: write-plaintext  ( -- )
  all-cells  frames? if  put" !Generation " generation put# end-line  then
  s" !Rule: " put-rule-line
  [: if  'O'  else  '.'  then  put-char ;] each-row ;

: put-pairs  { x y n -- }
  n 0 do  x i + put#  bl put-char  y put# end-row  loop ;

: write-life106  ( -- )
  check-list  put" #Life 1.06" end-line  s" #R " put-rule-line  0 0 ['] put-pairs each-live-run ;

\ RLE.

70 constant longest-line
8 constant usual-run  \ In characters, at most.
0 value line-start

: put-count  ( n -- )  dup 10 < if  '0' + put-char  else  put#  then ;

: put-run  { n tag -- }
  n 0= if  exit  then
  n 1000000 < if  usual-run  else  n numeral nip 1+  then
  #buffered line-start - + longest-line > if  end-line  #buffered to line-start  then
  n 1 > if  n put-count  then  tag put-char ;

: put-runs  { x y n -- }
  y pen-y <> if  y pen-y - '$' put-run  y to pen-y  0 to pen-x  then
  x pen-x - 'b' put-run  n 'o' put-run  x n + to pen-x ;

: put-header  ( width height -- )
  put" x = " swap put#  put" , y = " put#  put" , rule = " put-rule end-line ;

: write-rle  ( -- )
  check-list  subject put-header  #buffered to line-start  0 to pen-x  0 to pen-y
  ['] put-runs each-live-run  1 '!' put-run  end-line ;

previous previous public
