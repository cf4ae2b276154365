\ Reading macrocell, Golly's format for trees. Each line is a square: a picture of 8×8 cells, or a level
\ and the numbers of the four lines that are its quarters. 0 is the empty square, and the last line is the
\ root. With more than two states there are no pictures, and a line of level 1 has the states of four cells.

require read-comments.fs

wordlists: life/common/ life/ life/formats/

0 value squares  \ The square and the level of each line so far.
0 value #squares
0 value squares-room

: square-entry  ( n -- addr )  1- 2* cells squares + ;

: add-square  ( square level -- )
  #squares squares-room = if
    squares-room 2* 1024 max to squares-room  squares squares-room 2* cells resize throw to squares
  then
  #squares 1+ to #squares  #squares square-entry 2! ;

: free-squares  ( -- )  squares free throw  0 to squares  0 to squares-room ;

: picture-line  { c-addr u -- square level }
  0 0 0 { bits x y }
  c-addr u bounds do
    i c@ '$' = if  0 to x  y 1+ to y  else
      i c@ '*' <>  i c@ '.' <> and if  i stray say"  in a picture of . * and $" refuse  then
      x y max picture-side >= if  say" a picture has more than 8x8 cells" refuse  then
      i c@ '*' = if  1  y picture-side * x + lshift  bits or to bits  then  x 1+ to x
    then
  loop  bits picture>square picture-level ;

: square-field  ( c-addr u -- rest u' n )
  split-word >natural 0= if  say" a square is a level and four line numbers" refuse  then ;

: numbered-square  { n level -- square }
  n 0= if  empty-node exit  then
  n #squares > if  say" square " n say# say"  is not defined yet" refuse  then
  n square-entry 2@ level <> if  say" square " n say# say"  is not of level " level say# refuse  then ;

1000 constant highest-level

: check-level  { level -- }
  level 1 highest-level 1+ within 0= if
    say" a square's level is from 1 to " highest-level say# say" , not " level say# refuse
  then ;

: quarters-line  { c-addr u -- square level }
  c-addr u square-field { level }  level check-level
  4 0 do  square-field  level 1 = if  checked-state  else  level 1- numbered-square  then  -rot  loop
  trimmed dup if  say" unexpected " say-quoted say"  after a square" refuse  then  2drop
  level 1 = if  states>square  else  level quarters>square  then  level ;

: late-rule  ( -- )  say" the rule must come before the squares" refuse ;

: macrocell-comment  { c-addr u -- }
  c-addr u s" #R " starts? if  #squares if  late-rule  then  c-addr u 2 /string declare-rule exit  then
  c-addr u s" #G " starts? if  c-addr u 2 /string trimmed read-generation  else  c-addr u read-note  then ;

: macrocell-line  { c-addr u -- }
  u 0= if  exit  then
  c-addr c@ decimal? if  c-addr u quarters-line add-square exit  then
  c-addr u comment? if  c-addr u macrocell-comment exit  then
  c-addr u s" [M2]" starts? 0= if  c-addr u picture-line add-square  then ;

\ The last square must be larger than all others. That shows most files that were cut short.
: check-root  ( -- )
  #squares 1 ?do
    i square-entry @  #squares square-entry @ >= if
      say" the file is cut short: its last square does not hold all the others" refuse
    then
  loop ;

: read-macrocell  ( -- tree )
  0 to #squares  true pattern to positioned?
  begin  more? while  take-line trimmed macrocell-line  repeat
  #squares 0= if  finish-draft exit  then
  check-root  #squares square-entry 2@  free-squares  square>tree ;

;wordlists
