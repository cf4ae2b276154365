\ A view of a tree, with a dot for each square of 2^zoom cells a side. A node that is no larger lights one dot.

require subnodes.fs

wordlists: arrays life/common/ life/ life/tree/

0 value dots   0 value dots-stride
0 value dots-zoom
0 value dots-plane  \ At zoom 0. From farther away all live cells look alike.
0 value dots-width   0 value dots-height  \ In cells.

: dots-row  ( y -- row )  dots-zoom rshift dots-stride * dots + ;
: light  ( x y -- )  0 max dots-row  swap 0 max dots-zoom rshift  1 rot set-bits ;

: stamp-bits  { bits x y -- }
  x 0< if  bits x negate rshift to bits  0 to x  then
  bits dots-width x - leaf-side min low-bits and to bits
  dots-zoom if
    leaf-side 0 do  bits i rshift 1 and if  x i + y light  then  loop exit
  then
  bits x 63 and lshift  x y dots-row bit>cell or!
  bits 2/ x invert 63 and rshift ?dup if  x y dots-row bit>cell cell+ or!  then ;

: stamp-leaf  { leaf x y -- }
  leaf-side 0 do
    leaf i  dots-zoom if  live-row  else  dots-plane tile-row ul@  then
    dup 0<>  y i + dots-height u< and if  x y i + stamp-bits  else  drop  then
  loop ;

: out-of-sight?  { x y side -- flag }
  x dots-width >=  y dots-height >= or  x y min side + 0<= or ;

: stamp  { node level x y -- }  \ The place counts from the view's corner.
  node empty-node =  x y 1 level lshift out-of-sight? or if  exit  then
  level dots-zoom <= if  x y light exit  then
  level leaf-level = if  node x y stamp-leaf exit  then
  4 0 do
    node i quarter  level 1-  x i 1 and level 1- lshift +  y i 2/ level 1- lshift +  recurse
  loop ;

: node-view  { node level x y width height zoom plane -- plane' }  \ The width and height are in dots.
  plane to dots-plane  width height blank-board  dup bit-rows to dots-stride to dots
  zoom to dots-zoom  width zoom lshift to dots-width  height zoom lshift to dots-height
  node level  level tree-corner x y place-  stamp  0 to dots ;

;wordlists
