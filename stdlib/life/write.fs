\ Writing the world as text. On the plane that is the box round the live cells.

require read-rle.fs
require output.fs

wordlists: arrays life-words

false value frames?  \ Is every generation written, and not just the last?

\ A frame among many is held back until it is whole, since Ctrl-C may have it written again.
: end-row  ( -- )  end-line  frames? 0= if  flush-output  then ;

\ What a format can hold. It is checked before anything of a frame is written.

20000000 constant longest-list  \ Of live cells, if their box is larger than a board.

: listable?  ( -- flag )  subject 2nip too-large? 0=  headcount longest-list 0 d> 0= or ;

: refuse-format  ( -- )
  say" ; use --format " listable? if  say" rle, "  then  say" mc, png or population" refuse ;

: check-box  ( width height -- )
  2dup too-large? 0= if  2drop exit  then
  say" the pattern is " say-size say" , too large to write every cell" refuse-format ;

: check-list  ( -- )
  listable? if  exit  then
  say" the pattern has " headcount long-numeral say say"  live cells, too many to list" refuse-format ;

: all-cells  ( -- board )  torus? if  board  else  subject 2dup check-box cells-in  then ;

: check-states  ( -- )
  two-states? 0= if  say" this format cannot hold more than two states" refuse-format  then ;

: each-row  { all put-cell -- }
  all inspect  all board-size { width height }
  height 0 do  width 0 do  i j state-at put-cell execute  loop  end-row  loop ;

: put-count  ( n -- )  dup 10 < if  '0' + put-char  else  put#  then ;

: write-population  ( -- )  put-headcount end-line ;

: warn-of-loss  ( -- )
  conway? bounded? 0= and  to-file? 0= or if  exit  then
  destination say  say"  holds the cells, but not the rule " rule-name say-quoted
  bounded? if  say"  on its " grid-name say  then  say" ; an .rle file does" warn ;

: write-grid  ( -- )
  all-cells  frames? generation and if  end-line  then  [: put-count bl put-char ;] each-row ;

: put-rule-line  ( prefix u -- )  conway? if  2drop  else  put rule-name put end-line  then ;

: put-edges-line  ( char -- )
  bounded? if  put-char put" Edges: " grid-suffix put end-line  else  drop  then ;

\ A blank keeps a comment from being taken for a keyword.
: put-plain-note  ( c-addr u kind -- )
  case
    'N' of  put" !Name: "  endof
    'O' of  put" !Author: "  endof
    put" !"  over if  bl put-char  then
  endcase  put end-line ;

: write-plaintext  ( -- )
  check-states all-cells  frames? if  put" !Generation " generation put# end-line  then
  ['] put-plain-note take-notes  s" !Rule: " put-rule-line  '!' put-edges-line
  [: if  'O'  else  '.'  then  put-char ;] each-row ;

: put-pairs  { x y n -- }
  n 0 do  x i + put#  bl put-char  y put# end-row  loop ;

: write-life106  ( -- )
  check-states check-list  put" #Life 1.06" end-line  [: drop 'D' put-note ;] take-notes
  s" #R " put-rule-line  '#' put-edges-line  0 0 ['] put-pairs each-live-run ;

\ RLE.

70 constant longest-line
8 constant usual-run  \ In characters, at most.
0 value line-start

: start-run  { n -- }
  n 1000000 < if  usual-run  else  n numeral nip 2 +  then
  #buffered line-start - + longest-line > if  end-line  #buffered to line-start  then
  n 1 > if  n put-count  then ;

: put-run  ( n tag -- )  swap ?dup if  start-run put-char  else  drop  then ;

: put-state  ( state -- )
  two-states? if  if  'o'  else  'b'  then  put-char exit  then
  dup 0= if  drop '.' put-char exit  then
  1- #state-letters /mod ?dup if  'p' + 1- put-char  then  'A' + put-char ;

: put-cells  ( n state -- )  swap ?dup if  start-run put-state  else  drop  then ;

: put-runs  { x y n -- }
  y pen-y <> if  y pen-y - '$' put-run  y to pen-y  0 to pen-x  then
  x pen-x - 0 put-cells  n run-state put-cells  x n + to pen-x ;

\ The line is left out where it would say what Golly assumes.
: put-extension  { x y -- }
  x y or 0=  finite? bounded? = and  true-generation or 0= and if  exit  then
  put" #CXRLE Pos=" x y as-in-golly swap put#  ',' put-char put#
  true-generation or if  put"  Gen=" true-generation long-numeral put  then  end-line ;

: put-header  ( width height -- )
  put" x = " swap put#  put" , y = " put#  put" , rule = " put-rule end-line ;

: write-rle  ( -- )
  check-list  subject  2over put-extension put-notes put-header  #buffered to line-start  home-pen
  ['] put-runs each-live-run  1 '!' put-run  end-line ;

;wordlists
