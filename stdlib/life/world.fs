\ The world record: the cells of one generation, with their rule and their step. The cells are on a
\ board of some kind, and the words here ask that kind's methods. Any number of worlds can exist.

require rules/exports.fs

wordlists: array/lists life/common/ life/

\ A kind of board is a table of methods. tree/ has one such table, and dense/ has three.
0
  2value: kind-name
  defer: population-method  ( world -- ud )
  defer: box-method         ( world -- box )
  defer: runs-method        ( x y xt world -- )
  defer: view-method        ( x y width height zoom world -- board )
  defer: tree-method        ( world -- tree )
  defer: run-method         ( most step world -- )
  defer: release-method     ( contents -- )
constant /board-kind

: board-kind:  ( c-addr u "name" -- kind )  keep  create  here /board-kind allot  dup >r to kind-name  r> ;

0
  value: board-kind
  value: contents            \ The kind's own record of the cells.
  value: world-rule
  value: world-step
  value: generation          \ Since the world was made.
  2value: first-generation   \ The number that the pattern's file gives to generation 0.
  2value: world-notes        \ Its name, author and comments; see formats/notes.fs.
  value: work-done           \ See `add-work`.
  value: wanted-kind         \ For choice.fs.
  value: next-trial
  value: brief-stride        \ For `advance-briefly`.
constant /world

: new-world  { cells kind rule -- world }
  /world record { world }  cells world to contents  kind world to board-kind  rule world to world-rule  world ;

: world-grid  ( world -- grid )  world-rule rule-grid ;
: world-states  ( world -- n )  world-rule rule-states ;
: true-generation  ( world -- ud )  dup first-generation  rot generation m+ ;
: forget-notes  ( world -- )  0 0 rot to world-notes ;

\ Questions for any kind of board.

: board-name  ( world -- c-addr u )  board-kind kind-name ;
: world-population  ( world -- ud )  dup board-kind population-method ;
: live-box  ( world -- box )  dup board-kind box-method ;

: each-live-run  ( x y xt world -- )  \ Give xt each run, row by row. Places count from x y.
  dup board-kind runs-method ;

\ The width and the height of a view are in dots. At zoom 0 a dot is a cell, with its state. Otherwise
\ it is a square of 2^zoom cells a side, and is 1 if any of them is live.
: world-view  ( x y width height zoom world -- board )  dup board-kind view-method ;
: cells-in  ( box world -- board )  0 swap world-view ;

: as-tree  ( world -- tree )  dup board-kind tree-method ;  \ With 0,0 where Golly has it.

: occupied-box  ( world -- box )  \ When nothing lives, one dead cell stands for the pattern.
  live-box  dup 0= if  2drop 2drop  0 0 1 1  then ;

: whole-side  ( start length side -- start' length' )  ?dup if  nip nip 0 swap  then ;

: world-box  { world -- box }  \ All of a bounded grid, and the occupied part of what is infinite.
  world world-grid grid-size { columns rows }
  world world-grid finite? if  0 0 columns rows exit  then
  world occupied-box { x y width height }
  x width columns whole-side  y height rows whole-side  rot swap ;

\ Changes. Ctrl-C strikes only at calls and loops, so stores with neither between them happen together.

: run-steps  ( most step world -- )  dup board-kind run-method ;  \ At least one, and at most so many.

: change-board  { cells kind world -- }  \ Put the cells on another board, and give up the old one.
  world contents  world board-kind
  cells world to contents  kind world to board-kind  release-method ;

\ The engine is steered by work that it counts, and never by the clock, so a run always takes the same
\ course. The unit is the work of one cell of a dense board, for one generation of Conway's Life.

2500000000 constant short-work  \ About a twentieth of a second, where there is machine code.
1 60 lshift constant most-work

: add-work  { n world -- }  world work-done n + most-work min  world to work-done ;

;wordlists
