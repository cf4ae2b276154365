\ The pattern that is being read. Its cells go into the draft of a tree, and all else into this record.

require source.fs
require notes.fs
require life/tree/exports.fs

wordlists: array/lists life/common/ life/ life/formats/

0
  value: pattern-rule
  value: rule-given?         \ By the user, so that the file cannot change it.
  2value: pattern-position   \ Of the top left corner,
  value: positioned?         \ if the file gives one.
  2value: first-cell         \ Which of the file's cells is the first of its grid,
  value: first-cell?         \ if it says so.
  /box +field declared-box   \ Round the cells that the file says it has, dead or live.
  value: painted?            \ Has there been a live cell yet?
  value: history-states?     \ The states of LifeHistory record where cells have been. The odd ones are live.
  value: boundary-cells?
  2value: pattern-generation
constant /pattern

0 value pattern

: pattern-states  ( -- n )  pattern pattern-rule rule-states ;
: pattern-grid  ( -- grid )  pattern pattern-rule rule-grid ;

: start-pattern  { rule grid -- }  \ The rule is 0 if the file is to give it.
  notes-read free-buffer  /pattern record to pattern  rule 0<> pattern to rule-given?
  rule dup 0= if  drop conway  then  grid on-grid pattern to pattern-rule
  pattern pattern-rule history? pattern to history-states?  pattern-states start-draft ;

\ Places.

: from-position  ( x y -- x' y' )  pattern pattern-position place+ ;
: declare-box  ( box -- )  pattern declared-box cover ;
: start-grid-at  ( x y -- )  pattern to first-cell  true pattern to first-cell? ;

\ Cells.

6 constant boundary-state

: history-state  ( state -- 0|1 )
  dup boundary-state > if  say" LifeHistory has no state " say# refuse  then
  dup boundary-state = if  true pattern to boundary-cells?  then  1 and ;

: warn-of-boundary  ( -- )
  pattern boundary-cells? 0= if  exit  then
  say" LifeHistory's boundary cells (state 6) are read as dead; in Golly they kill their neighbours" warn ;

: checked-state  ( state -- state' )
  pattern history-states? if  history-state exit  then
  dup pattern-states >= if
    say" there is a cell of state " say# say" , and the rule " pattern pattern-rule rule-name say-quoted
    say"  has only " pattern-states say# say"  states" refuse
  then ;

: paint  { x y n state -- }
  state 1 <> if  state checked-state to state  then
  state if  x y from-position n state draft-run  true pattern to painted?  then ;

: paint-live  { bits x y -- }  bits if  bits x y from-position draft-bits  true pattern to painted?  then ;

\ The rule and the grid. The first grid that is given holds.

: set-pattern-grid  ( grid -- )  pattern pattern-rule swap on-grid  pattern to pattern-rule ;
: declare-grid  ( grid -- )  set-pattern-grid  pattern pattern-rule fit-range  pattern to pattern-rule ;

: set-pattern-rule  { rule -- }
  rule rule-states planes-for  pattern-states planes-for <> if
    pattern painted? if  say" a rule with more states must come before the cells" refuse  then
    rule rule-states start-draft
  then
  rule pattern-grid on-grid  pattern to pattern-rule ;

: declare-rule  ( c-addr u -- )
  ':' cut-at  2dup names-history? if  true pattern to history-states?  then
  pattern rule-given? if  2drop  else  parse-rule set-pattern-rule  then
  dup 0<> pattern-grid bounded? 0= and if  parse-grid declare-grid  else  2drop  then ;

;wordlists
