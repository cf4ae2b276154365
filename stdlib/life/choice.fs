\ The choice of board on the unbounded plane. The tree gains where it meets the same squares again,
\ and the dense board where all is new. A run starts on the tree, and may change between strides.

require tree/exports.fs
require dense/exports.fs

wordlists: internal life/common/ life/

: keep-to  ( kind|0 world -- )  to wanted-kind ;  \ The tree or the dense board, or 0 for either.

: use-tree-board  { world -- }
  world board-kind tree-board <> if  world as-tree tree-board world change-board  then ;

: use-plane-board  { step world -- }
  world board-kind plane-board <> if  step world with-margin plane-board world change-board  then ;

: refuse-tree  ( -- )
  say" --board tree needs a step that is a local circuit, reaches at most " farthest-reach say#
  say"  cells and leaves empty space empty" refuse ;

: tree-due?  { step world -- flag }
  world wanted-kind tree-board = if  step suits-tree? 0= if  refuse-tree  then  true exit  then
  world wanted-kind 0=  step suits-tree? and  world work-done world next-trial >= and ;

short-work 10 / constant least-sample  \ The tree is not judged by a stride of less work than this.

: leave-tree  { world -- }  \ It gets another turn when the run has done four times as much work.
  world work-done least-sample max 4 *  world to next-trial ;

\ Squares that are new now may come again, and the tree would then race ahead. So it is left only if
\ the dense board does a step with less work, and would finish the run with a few times the work so far.

50000 constant margin-work              \ Of keeping a margin, for each step.
8 constant most-regret

: dense-is-better?  { work n to-go step world -- flag }  \ The last n steps took so much work.
  work least-sample < if  false exit  then
  world occupied-box 2nip { width height }
  width height too-large? if  false exit  then
  width height step matrix-work margin-work + { dense-work }
  width height * measure-room 2/ <  dense-work work n / < and
  to-go  world work-done dense-work / most-regret * < and ;

: run-on-tree  { most step world -- }
  world use-tree-board  world work-done  world generation { work-before start }
  most step world run-steps
  world generation start - step step-generations / { n }
  world work-done work-before -  n  most n -  step world dense-is-better? if  world leave-tree  then ;

: run-on-plane  { most step world -- }
  step trace-for-plane
  step world tree-due? if
    most step world ['] run-on-tree catch out-of-memory? 0= if  exit  then  2drop drop
    world wanted-kind 0<>  world occupied-box 2nip too-large? or if  #no-memory throw  then
    world leave-tree
  then
  step world use-plane-board  most step world run-steps ;

;wordlists
