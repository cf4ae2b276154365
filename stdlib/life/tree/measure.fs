\ The population of a tree and the box round it. Each takes time for every different square, however often that occurs.

require subnodes.fs

wordlists: internal life/common/ life/ life/tree/

\ The population. Two cells hold any that the plane can.

: leaf-population  { leaf -- n }
  0  /tile 0 do
    0  tree /tiles 0 do  leaf tiles i + j + @ or  /tile +loop  count-ones +
  cell +loop ;

: node-population  { node level -- ud }
  node empty-node = if  0 0 exit  then
  level leaf-level = if  node leaf-population 0 exit  then
  node >population 2@  2dup or if  exit  then  2drop
  node quarters  level 1- { nw ne sw se below }
  nw below recurse  ne below recurse d+  sw below recurse d+  se below recurse d+  2dup node >population 2! ;

\ The box. Each side of a square has a gap before the first live cell.

\ A side is the quarters that touch it, a bit for each. Its negation is the key of the memo.
%0011 constant north-side   %1100 constant south-side
%0101 constant west-side    %1010 constant east-side

: high-zeros  ( bits -- n )  leaf-side swap  begin  ?dup while  2/ swap 1- swap  repeat ;
: live-columns  { leaf -- bits }  0  leaf-side 0 do  leaf i live-row or  loop ;
: live-rows  { leaf -- bits }  0  leaf-side 0 do  leaf i live-row 0<>  1 i lshift and or  loop ;

: leaf-gap  { leaf side -- n }
  leaf  side north-side = side south-side = or if  live-rows  else  live-columns  then
  side 1 and if  low-zeros  else  high-zeros  then ;

: touches?  { node side -- flag }
  false  4 0 do  side i rshift 1 and if  node i quarter empty-node <> or  then  loop ;

: gap  { node level side -- n }
  node empty-node = if  1 level lshift exit  then
  level leaf-level = if  node side leaf-gap exit  then
  node >memo-key @ side negate = if  node >memo @ exit  then
  node side touches? if  side 0  else  side invert  1 level 1- lshift  then { nearest skipped }
  1 level lshift  4 0 do  nearest i rshift 1 and if  node i quarter level 1- side recurse min  then  loop
  skipped +  dup side negate node memo! ;

: node-box  { node level -- x y width height }
  node empty-node = if  0 0 0 0 exit  then
  node level west-side gap  node level north-side gap { dx dy }
  level tree-corner dx dy place+
  1 level lshift dx -  node level east-side gap -
  1 level lshift dy -  node level south-side gap - ;

;wordlists
