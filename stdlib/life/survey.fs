\ What a tree holds: how many cells, in which box, in which runs, and how it looks from afar.
\ The first two take time for each different square, however often it occurs.

require canvas.fs

wordlists: arrays life-words

\ The population. Two cells hold any that the plane can.

: ones  ( bits -- n )
  dup 2/ $5555555555555555 and -
  dup $3333333333333333 and  swap 2 rshift $3333333333333333 and +
  dup 4 rshift + $0F0F0F0F0F0F0F0F and  $0101010101010101 * 56 rshift ; inline

: leaf-population  { leaf -- n }
  0  /tile 0 do
    0  /tiles 0 do  leaf tiles i + j + @ or  /tile +loop  ones +
  cell +loop ;

: tree-population  { node level -- ud }
  node void = if  0 0 exit  then
  level leaf-level = if  node leaf-population 0 exit  then
  node >headcount 2@  2dup or if  exit  then  2drop
  node quarters  level 1- { nw ne sw se below }
  nw below recurse  ne below recurse d+  sw below recurse d+  se below recurse d+  2dup node >headcount 2! ;

\ The box. Each side of a square has a gap before the first live cell.

\ A side is the quarters that touch it, a bit for each. Its negation is the question that is asked.
%0011 constant north-side   %1100 constant south-side
%0101 constant west-side    %1010 constant east-side

: high-zeros  ( bits -- n )  leaf-side swap  begin  ?dup while  2/ swap 1- swap  repeat ;
: live-columns  { leaf -- bits }  0  leaf-side 0 do  leaf i live-row or  loop ;
: live-rows  { leaf -- bits }  0  leaf-side 0 do  leaf i live-row 0<>  1 i lshift and or  loop ;

: leaf-gap  { leaf side -- n }
  leaf  side north-side = side south-side = or if  live-rows  else  live-columns  then
  side 1 and if  low-zeros  else  high-zeros  then ;

: touches?  { node side -- flag }
  false  4 0 do  side i rshift 1 and if  node i quarter void <> or  then  loop ;

: gap  { node level side -- n }
  node void = if  1 level lshift exit  then
  level leaf-level = if  node side leaf-gap exit  then
  node >question @ side negate = if  node >answer @ exit  then
  node side touches? if  side 0  else  side invert  1 level 1- lshift  then { nearest skipped }
  1 level lshift  4 0 do  nearest i rshift 1 and if  node i quarter level 1- side recurse min  then  loop
  skipped +  0 node >question !  dup node >answer !  side negate node >question ! ;

: tree-box  { node level -- x y width height }
  node void = if  0 0 0 0 exit  then
  node level west-side gap  node level north-side gap { dx dy }
  level tree-corner dx dy place+
  1 level lshift dx -  node level east-side gap -
  1 level lshift dy -  node level south-side gap - ;

\ Runs, row by row. A band lists the squares of one level that are on the same rows, each with its x.

2 cells constant /member

: add-runs  { bits x y -- }
  begin  bits while
    bits low-zeros { dead }  bits dead rshift invert low-zeros { live }
    x dead + y live 1 add-run
    x dead + live + to x  bits dead live + rshift to bits
  repeat ;

: add-cells  { leaf row x y -- }
  leaf row live-row { bits }
  two-states? if  bits x y add-runs exit  then
  leaf-side 0 do  bits i rshift 1 and if  x i + y 1  leaf i row leaf-state  add-run  then  loop ;

: band-runs  { band size y -- }
  leaf-side 0 do
    band size bounds do  i 2@ j rot  y j + add-cells  /member +loop
  loop ;

: half-band  { band size level half -- band' size' }  \ Half is 0 for the north and 1 for the south.
  size 2* allocate throw  dup
  band size bounds do
    2 0 do
      j 2@  half 2* i + quarter  swap i level 1- lshift + { node x }
      node void <> if  x node 2 pick 2!  /member +  then
    loop
  /member +loop  over - ;

: walk-band  { band size y level -- }
  size if
    level leaf-level = if  band size y band-runs  else
      2 0 do  band size level i half-band  y i level 1- lshift +  level 1- recurse  loop
    then
  then  band free throw ;

: each-tree-run  { node level x0 y0 xt -- }  \ Give xt each run's place, from x0 y0, and length.
  xt begin-runs
  /member allocate throw  level tree-corner { band x y }
  x x0 - node band 2!  band /member y y0 - level walk-band  end-run ;

\ A view has a dot for each square of 2^zoom cells a side. A node that is no larger lights one dot.

0 value dots   0 value dots-stride
0 value dots-zoom
0 value dots-plane  \ At zoom 0. From farther away all live cells look alike.
0 value dots-width   0 value dots-height  \ In cells.

: dots-row  ( y -- row )  dots-zoom rshift dots-stride * dots + ;
: light  ( x y -- )  0 max dots-row  swap 0 max dots-zoom rshift  1 rot revive ;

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
  node void =  x y 1 level lshift out-of-sight? or if  exit  then
  level dots-zoom <= if  x y light exit  then
  level leaf-level = if  node x y stamp-leaf exit  then
  4 0 do
    node i quarter  level 1-  x i 1 and level 1- lshift +  y i 2/ level 1- lshift +  recurse
  loop ;

: tree-view  { node level x y width height zoom plane -- plane' }  \ The width and height are in dots.
  plane to dots-plane  width height blank-board  dup bit-rows to dots-stride to dots
  zoom to dots-zoom  width zoom lshift to dots-width  height zoom lshift to dots-height
  node level  level tree-corner x y place-  stamp  0 to dots ;

;wordlists
