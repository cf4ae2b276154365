\ Time on the unbounded plane, on the board that suits what the pattern does. The tree gains where it
\ meets squares again, and the dense board where all is new.

require dense.fs
require leap.fs
require strides.fs

wordlists: internal life-words

\ The tree's memory. It forgets all but the pattern when it holds much more than a stride needs.

256 megabyte * constant ample-memory
0 value bytes-kept  \ When it last forgot.

: forget-futures  ( -- )  tree keep-only  bytes-in-use to bytes-kept ;

: allowance  ( stride-bytes -- bytes )  8 * ample-memory max  room bytes-kept - 2/ min ;

: tidy-tree  ( stride-bytes -- )  allowance  bytes-in-use bytes-kept - < if  forget-futures  then ;

: leap-on  { n -- }
  tree n leap  dup top-level > if
    say" after generation " generation say# say"  the pattern leaves " say-plane refuse
  then  n after-steps take-root ;

: starved?  ( code -- flag )  dup #no-memory <> if  dup throw  then  0<> ;

\ Without memory for a stride the tree forgets, and tries half as far.
: advance-tree  { most -- }
  begin  most ['] leap-on catch starved? while
    drop  forget-futures  most 1 = if  1 leap-on exit  then
    most 2/ to most  most to stride
  repeat ;

\ The choice of board.

0 constant either-board
1 constant dense-board
2 constant tree-board
either-board value wanted-board

: board-name  ( -- c-addr u )  board if  s" dense"  else  s" tree"  then ;
: suits-tree?  ( -- flag )  circuit 0<>  reach 1 farthest-reach 1+ within and ;

0 value next-trial  \ The time at which the tree gets another turn.

: tree-due?  ( -- flag )
  wanted-board tree-board = suits-tree? 0= and if
    say" --board tree needs a step that is a local circuit, reaches at most " farthest-reach say#
    say"  cells and leaves empty space empty" refuse
  then
  suits-tree?  wanted-board dense-board <> and  time-spent next-trial >= and ;

: leave-tree  ( -- )  wanted-board either-board = if  time-spent short-time max 4 * to next-trial  then ;

\ Squares that are new now may come again. So the tree is left only if the dense board would be
\ quicker, and would finish the run in a few times what has been spent on the tree.

50000 constant tile-worth  \ The dense board does so many cells in the time that the tree needs for a tile.
1000 constant telling-tiles
8 constant most-regret

: dense-cost  ( width height -- cells )  \ Its margin and its upkeep count too.
  widest-margin +  swap widest-margin + *  tile-worth + ;

: dense-is-better?  { tiles n to-go -- flag }  \ The last n steps took so many tiles.
  tiles telling-tiles < if  false exit  then
  occupied 2nip  2dup too-large? if  2drop false exit  then
  dense-cost { area }
  tile-worth tile-span farthest-reach */ { worth }
  area room 2/ <  area tiles worth * n / < and  to-go tiles-run worth most-regret * * area / < and ;

: on-tree  { most -- }
  board if  plant  0 to bytes-kept  then
  circuit reach use-circuit
  tiles-run generation { tiles start }
  most stride min advance-tree
  generation start - tick / { n }
  tiles-run tiles -  n  most n - dense-is-better? if  leave-tree  then ;

: advance-on-plane  { most -- }
  study-step
  tree-due? if
    most ['] on-tree catch starved? 0= if  exit  then  drop
    wanted-board either-board <>  occupied 2nip too-large? or if  #no-memory throw  then
    leave-tree
  then
  most stride min advance-plane ;

;wordlists
