\ Writing RLE.

require writing.fs
require read-rle.fs

wordlists: life/common/ life/ life/formats/

70 constant longest-line
8 constant usual-run    \ In characters, at most.
0 value rle-line-start  \ In the output.
0 0 2value last-run-end
false value state-letters?

: start-run  { n -- }
  n 1000000 < if  usual-run  else  n numeral nip 2 +  then
  #put rle-line-start - + longest-line > if  end-line  #put to rle-line-start  then
  n 1 > if  n put-count  then ;

: put-tag  ( n tag -- )  swap ?dup if  start-run put-char  else  drop  then ;

: put-state  ( state -- )
  state-letters? 0= if  if  'o'  else  'b'  then  put-char exit  then
  dup 0= if  drop '.' put-char exit  then
  1- #state-letters /mod ?dup if  'p' + 1- put-char  then  'A' + put-char ;

: put-cells  ( n state -- )  swap ?dup if  start-run put-state  else  drop  then ;

: put-run  { x y n state -- }
  last-run-end { x0 y0 }
  y y0 <> if  y y0 - '$' put-tag  0 to x0  then
  x x0 - 0 put-cells  n state put-cells  x n + y to last-run-end ;

\ The line is left out where it would say what Golly assumes.
: put-extension  { x y world -- }
  world world-grid  world true-generation or { grid started? }
  x y or 0=  grid finite? grid bounded? = and  started? 0= and if  exit  then
  put" #CXRLE Pos=" x y grid as-in-golly swap put#  ',' put-char put#
  started? if  put"  Gen=" world true-generation long-numeral put  then  end-line ;

: put-header  { width height world -- }
  put" x = " width put#  put" , y = " height put#  put" , rule = " world put-rule end-line ;

: write-rle  { world -- }
  world check-listable  world world-box { x y width height }
  x y world put-extension  world put-notes  width height world put-header
  #put to rle-line-start  0 0 to last-run-end  world world-states 2 > to state-letters?
  x y ['] put-run world each-live-run  1 '!' put-tag  end-line ;

;wordlists
