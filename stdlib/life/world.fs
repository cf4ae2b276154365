\ The world: the live cells of one generation. They are held in a hashed tree, or on a dense board
\ that has a place on the plane. The words here answer for both.

require survey.fs
require rules.fs
require edges.fs

wordlists: arrays life-words

0 value generation
0 value board                \ 0 while the world is a tree.
0 value left   0 value top   \ Where on the plane the board's first cell lies.
0 0 2value tree              \ The root and its level.
0 0 2value first-generation  \ The number that the pattern's file gives to generation 0.

: true-generation  ( -- ud )  first-generation generation m+ ;

\ Ctrl-C strikes at calls and loops, so a word that has neither changes the world in one piece.
: settle  ( board left top generation -- )  to generation  to top  to left  to board ;
: take-root  ( node level generation -- )  to generation  to tree  0 to board ;

: headcount  ( -- ud )  board if  board live-cells population 0  else  tree tree-population  then ;

: live-extent  ( -- x y width height )
  board 0= if  tree tree-box exit  then
  board live-cells live-box  2swap left top place+ 2swap ;

\ When nothing lives, one dead cell stands for the pattern.
: occupied  ( -- x y width height )  live-extent  dup 0= if  2drop 2drop  0 0 1 1  then ;

: whole-side  ( start length side -- start' length' )  ?dup if  nip nip 0 swap  then ;

: subject  ( -- x y width height )  \ All of a bounded grid, and the occupied part of what is infinite.
  finite? if  0 0 grid-size exit  then
  occupied { x y width height }
  x width grid-size drop whole-side  y height grid-size nip whole-side  rot swap ;

: each-live-run  { x y xt -- }  \ Give xt each run's place, counted from x y, and its length.
  board if  board  left x -  top y -  xt each-state-run  else  tree x y xt each-tree-run  then ;

: cells-in  { x y width height -- board }
  board if  board x left - y top - width height state-window exit  then
  0  #planes 0 do  tree x y width height 0 i tree-view  i add-plane  loop  all-planes ;

: view  { x y width height zoom -- board }  \ Dots that each stand for 2^zoom cells a side.
  zoom 0= if  x y width height cells-in exit  then
  board if  board live-cells x left - y top - width height zoom board-view
  else  tree x y width height zoom 0 tree-view  then ;

\ From one kind to the other.

: spread-out  { x y width height -- }
  x y width height cells-in  x y generation settle  fell-trees ;

: plant  ( -- )  board left top planted  generation take-root ;

;wordlists
