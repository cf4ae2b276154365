\ What the readers share: the text of a pattern file, and the canvas on which its cells are painted.

require text.fs
require world.fs
require read-rule.fs
require notes.fs

wordlists: life-words

\ The text. Lines end in LF, CR or both.

0 value text-start
0 value text-end
0 value cursor
0 value culprit  \ The place that a refusal is about.

: rewind  ( -- )  text-start to cursor  text-start to culprit ;
: open-text  ( c-addr u -- )  over + to text-end  to text-start  rewind ;
: more?  ( -- flag )  cursor text-end < ; inline
: break?  ( char -- flag )  dup #lf =  swap #cr = or ; inline

: line-end  ( addr -- addr' )
  begin  dup text-end < while  dup c@ break? 0= while  1+  repeat then ;

: past-break  ( addr -- addr' )
  dup 1+ text-end < if  dup c@ #cr =  over 1+ c@ #lf = and -  then  1+ text-end min ;

: next-line  ( -- c-addr u )
  cursor to culprit
  cursor dup line-end  dup past-break to cursor  over - ;

: unread-line  ( -- )  culprit to cursor ;

: line-number  ( -- n )
  1 text-start  begin  line-end dup culprit < while  past-break  swap 1+ swap  repeat drop ;

: stray  ( addr -- )  dup to culprit  say" unexpected character "  1 say-quoted ;

: coordinate  ( c-addr u -- n )
  2dup >signed if  nip nip exit  then
  say-quoted say"  is not a whole number up to 2^61" refuse ;

: coordinates  ( c-addr u -- x y )
  first-word coordinate -rot
  first-word dup 0= if  say" half a pair: the x coordinate has no y" refuse  then
  coordinate -rot
  trimmed dup if  say" unexpected " say-quoted say"  after a pair of coordinates" refuse  then
  2drop ;

\ The canvas. Its extent covers the cells that the file says it has, dead or live.

0 0 2value position  \ Of the top left corner.
false value positioned?
0 value west   0 value north   0 value east   0 value south

: blank-canvas  ( -- )  0 to west  0 to north  0 to east  0 to south ;
: extent  ( -- width height )  east west -  south north - ;

: cover  { x y width height -- }
  east west = if  x to west  x to east  y to north  y to south  then
  x west min to west    x width + east max to east
  y north min to north  y height + south max to south ;

: placed  ( x y -- x' y' )  position place+ ;

false value painted?

\ The file may say which of its cells is the first of its grid.
0 0 2value first-cell
false value first-cell?

: start-grid-at  ( x y -- )  to first-cell  true to first-cell? ;

\ The states of LifeHistory record where cells have been. The odd ones are live.
false value history?
6 constant boundary-state
false value boundary?

: names-history?  ( c-addr u -- flag )  trimmed s" LifeHistory" same? ;

: history-state  ( state -- 0|1 )
  dup boundary-state > if  say" LifeHistory has no state " say# refuse  then
  dup boundary-state = boundary? or to boundary?  1 and ;

: warn-of-boundary  ( -- )
  boundary? 0= if  exit  then
  say" LifeHistory's boundary cells (state 6) are read as dead; in Golly they kill their neighbours" warn
  false to boundary? ;

: rule-state  ( state -- state' )
  history? if  history-state exit  then
  dup #states >= if
    say" there is a cell of state " say# say" , and the rule " rule-name say-quoted
    say"  has only " #states say# say"  states" refuse
  then ;

: paint  { x y n state -- }
  state 1 <> if  state rule-state to state  then
  state if  x y placed n state draft-run  true to painted?  then ;

: paint-live  { bits x y -- }  bits if  bits x y placed draft-bits  true to painted?  then ;

\ The rule and the grid. What the command line has settled, the file cannot change.

false value rule-settled?

: fit-range  ( -- )  \ As in Golly, a grid for Larger than Life is at least twice the range across.
  rule-kind by-range =  bounded? and if
    grid-kind  grid-size swap range 2* max  swap range 2* max  make-grid
  then ;

: refit-leaves  ( -- )
  #planes /tile * /tiles = if  exit  then
  painted? if  say" a rule with more states must come before the cells" refuse  then  start-draft ;

: declare-rule  ( c-addr u -- )
  ':' cut-at  2dup names-history? history? or to history?
  rule-settled? if  2drop  else  parse-rule refit-leaves  then
  dup 0<> bounded? 0= and if  parse-grid fit-range  else  2drop  then ;

;wordlists
