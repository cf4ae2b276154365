\ The world: the live cells of one generation. They are held in a hashed tree, or on a dense board
\ that has a place on the plane. The words here answer for both.

require survey.fs
require rules.fs

also arrays  life-words >order private

0 value generation
0 value board                \ 0 while the world is a tree.
0 value left   0 value top   \ Where on the plane the board's first cell lies.
0 0 2value tree              \ The root and its level.
0 0 2value torus-size        \ 0 0 for the unbounded plane.

: torus?  ( -- flag )  torus-size nip 0<> ;

\ Ctrl-C strikes at calls and loops, so a word that has neither changes the world in one piece.
: settle  ( board left top generation -- )  to generation  to top  to left  to board ;
: take-root  ( node level generation -- )  to generation  to tree  0 to board ;

: headcount  ( -- ud )  board if  board population 0  else  tree tree-population  then ;

: live-extent  ( -- x y width height )
  board 0= if  tree tree-box exit  then
  board live-box  2swap swap left + swap top + 2swap ;

\ When nothing lives, one dead cell stands for the pattern.
: occupied  ( -- x y width height )  live-extent  dup 0= if  2drop 2drop  0 0 1 1  then ;

: subject  ( -- x y width height )  torus? if  0 0 torus-size  else  occupied  then ;

: each-live-run  { x y xt -- }  \ Give xt each run's place, counted from x y, and its length.
  board if  board  left x -  top y -  xt each-run  else  tree x y xt each-tree-run  then ;

: view  { x y width height zoom -- board }  \ Dots that each stand for 2^zoom cells a side.
  board if  board x left - y top - width height zoom board-view
  else  tree x y width height zoom tree-view  then ;

: cells-in  ( x y width height -- board )  0 view ;

\ From one kind to the other.

: spread-out  { x y width height -- }
  x y width height cells-in  x y generation settle  fell-trees ;

: plant  ( -- )  board left top planted  generation take-root ;

previous previous public
