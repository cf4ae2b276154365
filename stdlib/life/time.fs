\ Time passes in strides. Their length follows from how long they take, and the kind of board from
\ what the pattern does: the tree gains where it meets squares again, the dense board where all is new.

require dense.fs
require leap.fs

life-words >order private

0 value time-spent  \ Microseconds, in generations alone.

1000000000000000000 constant most-generations

: now  ( -- microseconds )  utime drop ;

\ Strides. On the tree a longer one may take no longer, so it is tried as long as that wastes little.

64 constant first-stride
1 60 lshift constant longest-stride
first-stride value stride
50000 constant short-time
-1 1 rshift value longest-wait  \ For a stride to end.

: patience  ( -- microseconds )  board if  short-time  else  time-spent 8 / short-time max  then  longest-wait min ;

\ Work can grow with the cube of the time. While there is little, a stride may more than double.
: growth  { bytes -- factor }
  2  begin  dup 16 <  over dup dup * * bytes * 4000000 < and while  2*  repeat ;

: adjust-stride  { n time bytes -- }  \ After n generations, which took this much.
  time patience 4 * >  n first-stride > and if  stride 2/ first-stride max to stride exit  then
  n stride =  time patience < and  bytes room 8 / <= and if
    stride  board if  2  else  bytes growth  then  over longest-stride swap / min *  to stride
  then ;

\ The tree's memory. It forgets all but the pattern when it holds much more than a stride needs.

256 1024 * 1024 * constant ample-memory
0 value bytes-kept  \ When it last forgot.

: forget-futures  ( -- )  tree keep-only  bytes-in-use to bytes-kept ;

: tidy-tree  { bytes -- }  \ After a stride that took so many.
  bytes-in-use bytes-kept -  bytes 8 * ample-memory max  room bytes-kept - 2/ min  > if  forget-futures  then ;

: leap-on  { n -- }
  tree n leap  dup top-level > if
    say" after generation " generation say# say"  the pattern leaves " say-plane refuse
  then  n after-steps take-root ;

: starved?  ( code -- flag )  dup no-memory <> if  dup throw  then  0<> ;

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

: dense-is-better?  { tiles n to-go -- flag }  \ The last n generations took so many tiles.
  tiles telling-tiles < if  false exit  then
  occupied 2nip  2dup too-large? if  2drop false exit  then
  64 + swap 64 + *  tile-worth + { area }  \ Its margin and its upkeep count too.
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
    wanted-board either-board <>  occupied 2nip too-large? or if  no-memory throw  then
    leave-tree
  then
  most stride min advance-plane ;

: advance-anywhere  ( most -- )
  torus? if  stride min advance-torus exit  then
  bounded? if  advance-bounded  else  advance-on-plane  then ;

\ A rule that alternates has a step for two generations, and one for each alone.

0 value double-step   0 value even-step   0 value odd-step

: due-step  { most -- xt tick }
  true-generation drop 1 and if  odd-step 1 exit  then
  most 1 >  torus? bounded? = and if  double-step 2  else  even-step 1  then ;

: alternate  { most -- most' }
  most due-step  over action-of step = if  2drop  else
    change-step  0 to slack  board 0= if  forget-futures  then
  then
  tick 1 = if  1  else  most 2/  then ;

: refuse-memory  ( -- )
  say" there is not enough memory to go on from generation " generation say# refuse ;

: advance  { most -- }  \ Go on by at least one generation, and at most so many.
  now generation bytes-in-use { start before bytes }
  most  double-step if  alternate  then  ['] advance-anywhere catch starved? if  refuse-memory  then
  bytes-in-use bytes - 0 max to bytes
  board 0= if  bytes tidy-tree  then
  now start - { time }  time-spent time + to time-spent
  generation before - tick /  time bytes adjust-stride ;

previous public
