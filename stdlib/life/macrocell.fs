\ Macrocell, Golly's format for trees. Each line is a square: a picture of 8×8 cells, or a level and
\ the numbers of the four lines that are its quarters. 0 is the empty square, and the last line is the root.
\ With more than two states there are no pictures, and a line of level 1 has the states of four cells.

require read-rle.fs
require world.fs
require output.fs

wordlists: life-words

3 constant picture-level
8 constant picture-side

\ Reading. A square that is smaller than a leaf is drawn in the corner of one.

0 value squares  \ The node and the level of each line so far.
0 value #squares
0 value squares-room

: square  ( n -- addr )  1- 2* cells squares + ;

: add-square  ( node level -- )
  #squares squares-room = if
    squares-room 2* 1024 max to squares-room  squares squares-room 2* cells resize throw to squares
  then
  #squares 1+ to #squares  #squares square 2! ;

: picture-square  { c-addr u -- leaf }
  leaf-level new-draft 0 0 { leaf x y }
  c-addr u bounds do
    i c@ '$' = if  0 to x  y 1+ to y  else
      i c@ '*' <>  i c@ '.' <> and if  i stray say"  in a picture of . * and $" refuse  then
      x y max picture-side >= if  say" a picture has more than 8x8 cells" refuse  then
      i c@ '*' = if  1 x lshift  1 leaf y paint-row  then  x 1+ to x
    then
  loop  leaf ;

: next-number  ( c-addr u -- rest u' n )
  first-word >natural 0= if  say" a square is a level and four line numbers" refuse  then ;

: numbered  { n level -- node }
  n 0= if  void exit  then
  n #squares > if  say" square " n say# say"  is not defined yet" refuse  then
  n square 2@ level <> if  say" square " n say# say"  is not of level " level say# refuse  then ;

: draw-square  { from level leaf x y -- }
  from void = if  exit  then
  #planes 0 do
    1 level lshift 0 do  from i j tile-row ul@ x lshift  leaf y i + j tile-row row-or!  loop
  loop ;

: small-square  { nw ne sw se level -- leaf }  \ Given the level of the quarters.
  leaf-level new-draft  1 level lshift { leaf side }
  nw level leaf 0 0 draw-square     ne level leaf side 0 draw-square
  sw level leaf 0 side draw-square  se level leaf side side draw-square
  level 1+ leaf-level = if  leaf known-leaf  else  leaf  then ;

1000 constant highest-level

: check-level  { level -- }
  level 1 highest-level 1+ within 0= if
    say" a square's level is from 1 to " highest-level say# say" , not " level say# refuse
  then ;

: four-cells  { nw ne sw se -- leaf }
  leaf-level new-draft { leaf }
  1 nw leaf 0 paint-row  2 ne leaf 0 paint-row  1 sw leaf 1 paint-row  2 se leaf 1 paint-row  leaf ;

: joined-square  { c-addr u -- node level }
  c-addr u next-number { level }  level check-level
  4 0 do  next-number  level 1 = if  rule-state  else  level 1- numbered  then  -rot  loop
  trimmed dup if  say" unexpected " say-quoted say"  after a square" refuse  then  2drop
  level 1 = if  four-cells  else
    level leaf-level > if  pair >r pair r> join  else  level 1- small-square  then
  then  level ;

: late-rule  ( -- )  say" the rule must come before the squares" refuse ;

: macrocell-comment  { c-addr u -- }
  c-addr u s" #R " starts? if  #squares if  late-rule  then  c-addr u 2 /string declare-rule exit  then
  c-addr u s" #G " starts? if  c-addr u 2 /string trimmed read-generation  else  c-addr u read-note  then ;

: macrocell-line  { c-addr u -- }
  u 0= if  exit  then
  c-addr c@ decimal? if  c-addr u joined-square add-square exit  then
  c-addr u comment? if  c-addr u macrocell-comment exit  then
  c-addr u s" [M2]" starts? 0= if  c-addr u picture-square picture-level add-square  then ;

: small-root  { leaf level -- node level' }
  level tree-corner { x y }
  1 level lshift 0 do
    1 level lshift 0 do  x i +  y j +  1  leaf i j leaf-state  draft-run  loop
  loop  finish-draft ;

\ Only the root is as large as it is, so a file that was cut short mostly shows it.
: check-root  ( -- )
  #squares 1 ?do
    i square @  #squares square @ >= if
      say" the file is cut short: its last square does not hold all the others" refuse
    then
  loop ;

: read-macrocell  ( -- node level )
  0 to #squares  true to positioned?
  begin  more? while  next-line trimmed macrocell-line  repeat
  #squares 0= if  finish-draft exit  then
  check-root  #squares square 2@  squares free throw  0 to squares  0 to squares-room
  dup leaf-level > if  trimmed-tree  else  small-root  then
  dup top-level > if  say" a cell lies beyond " say-plane refuse  then ;

\ Writing. A square is asked for the number of its line, by a question that is new for each file.

-16 value numbering  \ Below the questions about sides.
0 value #lines

: line-done  ( -- n )  end-line  #lines 1+ dup to #lines ;

\ Squares within leaves are not nodes. The latest lines for them are remembered by their contents.

4096 constant #recent
3 cells constant /recent
0 value recent

: recent-line  { key1 key2 -- addr }  \ Of its number, which is 0 if it is not known.
  key1 key2 node-hash #recent mod /recent * recent + { entry }
  entry 2@ key1 key2 d<> if  key1 key2 entry 2!  0 entry 2 cells + !  then  entry 2 cells + ;

: picture-bits  { leaf x y -- bits }
  0  picture-side 0 do
    leaf y i + live-row x rshift  picture-side low-bits and  i picture-side * lshift or
  loop ;

: put-picture  ( bits -- n )
  begin  ?dup while
    dup picture-side low-bits and
    begin  ?dup while  dup 1 and if  '*'  else  '.'  then  put-char  2/  repeat  '$' put-char
    picture-side rshift
  repeat  line-done ;

: picture-line  { bits -- n }
  bits 0= if  0 exit  then
  bits -1 recent-line { known }  known @ 0= if  bits put-picture known !  then  known @ ;

: put-square  { nw ne sw se level -- n }  level put#  se sw ne nw  4 0 do  bl put-char put#  loop  line-done ;

: square-line  { nw ne sw se level -- n }
  nw ne or sw or se or 0= if  0 exit  then
  nw ne pair  level 1 = 63 lshift or  sw se pair recent-line { known }
  known @ 0= if  nw ne sw se level put-square known !  then  known @ ;

: put-part  { leaf x y level -- n }
  level 0= if  leaf x y leaf-state exit  then
  level picture-level = two-states? and if  leaf x y picture-bits picture-line exit  then
  4 0 do  leaf  x i 1 and level 1- lshift +  y i 2/ level 1- lshift +  level 1- recurse  loop
  level square-line ;

: put-tree  { node level -- n }
  node void = if  0 exit  then
  node >question @ numbering = if  node >answer @ exit  then
  level leaf-level = if  node 0 0 level put-part
  else  4 0 do  node i quarter level 1- recurse  loop  level put-square  then
  dup node >answer !  numbering node >question ! ;

: whole-tree  ( -- node level )  board if  board  left top as-in-golly  planted  else  tree  then ;

: write-macrocell  ( -- )
  put" [M2] (glider)" end-line  put" #R " put-rule end-line
  true-generation or if  put" #G " true-generation long-numeral put end-line  then  put-notes
  whole-tree  #recent /recent * zeroed to recent
  numbering 1- to numbering  0 to #lines  put-tree drop ;

;wordlists
