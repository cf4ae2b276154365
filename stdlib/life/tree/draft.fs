\ Building a tree from cells. They are painted on a draft, whose squares are not shared and may still change.

require subnodes.fs

wordlists: arrays life/common/ life/ life/tree/

\ The path leads from the draft's root to the latest leaf, with a square for each level.

top-level 1+ cells constant /path
create path  /path allot
0 value draft-level
0 value draft-half  \ Half its side.
0 value path-x   0 value path-y  \ From the draft's corner.

: on-path  ( level -- addr )  cells path + ; inline

: new-draft  ( level -- node )
  leaf-level = if  new-leaf  dup tiles tree /tiles erase  else  empty-half empty-half new-node  then ;

: descend  { x y level -- }  \ Extend the path from this level to the one below.
  level 1- { below }
  level on-path @  y below rshift 1 and 2*  x below rshift 1 and +  >quarter { link }
  link ul@ empty-node = if  below new-draft link l!  then  link ul@ below on-path ! ;

: follow  { x y -- }
  x path-x xor  y path-y xor or { change }
  leaf-level  begin  change over rshift  over draft-level < and while  1+  repeat
  begin  dup leaf-level > while  x y 2 pick descend  1-  repeat drop
  x to path-x  y to path-y ;

: draft-leaf  { x y -- leaf y' }
  x path-x xor  y path-y xor or  leaf-level rshift if  x y follow  then
  leaf-level on-path @  y leaf-side 1- and ;

: set-draft-root  ( node level -- )
  to draft-level  draft-level on-path !  1 draft-level 1- lshift to draft-half  -1 to path-x  -1 to path-y ;

: start-draft  ( states -- )  planes-for new-tree  empty-half empty-half new-node  leaf-level 1+ set-draft-root ;

: widen-draft  ( -- )
  draft-level top-level = if  refuse-far-cell  then
  draft-level on-path @ { root }
  4 0 do
    draft-level new-draft  root i quarter over 3 i - >quarter l!  root i >quarter l!
  loop
  root draft-level 1+ set-draft-root ;

: from-corner  ( x y -- x' y' )  swap draft-half +  swap draft-half + 1- ; inline
: in-draft?  ( x y -- flag )  from-corner or  draft-half 2* u< ; inline
: draft-to  { x y -- }  begin  x y in-draft? 0= while  widen-draft  repeat ;

: paint-bits  ( bits state x y -- )  draft-leaf paint-row ; inline

: draft-run  { x y n state -- }
  x y in-draft?  x n + 1- y in-draft? and 0= if  x y draft-to  x n + 1- y draft-to  then
  x y from-corner to y to x
  begin  n while
    x leaf-side 1- and { shift }  n leaf-side shift - min { part }
    part low-bits shift lshift  state x y paint-bits
    x part + to x  n part - to n
  repeat ;

: draft-leaf-row  { bits x y -- }
  bits if  x y draft-to  bits 1 x y from-corner paint-bits  then ;

: draft-bits  { bits x y -- }  \ Live cells, as many as a leaf is wide.
  bits x leaf-side 1- and lshift half>  x leaf-side + y draft-leaf-row  x y draft-leaf-row ;

: share-nodes  { draft level -- node }
  draft empty-node = if  empty-node exit  then
  level leaf-level = if  draft find-leaf exit  then
  4 0 do  draft i quarter  level 1- recurse  loop  quarters>node ;

: finish-tree  ( node level -- tree )  cropped set-root  path /path erase  tree done-with-tree ;
: finish-draft  ( -- tree )  draft-level on-path @ draft-level share-nodes  draft-level finish-tree ;

: draft-plane  { plane state x y -- }  \ The place counts from the draft's corner.
  plane bit-rows cell / { bits #cells }
  plane first-axis 0 ?do
    plane last-axis  x leaf-side 1- and negate do
      i  bits j #cells * cells +  #cells bits-at  leaf-side low-bits and
      ?dup if  state  x i +  y j +  paint-bits  then
    leaf-side +loop
  loop ;

: board>tree  { board states x y -- tree }  \ The board's first cell is at x y.
  states start-draft  x y draft-to  board board-size x 1- y 1- place+ draft-to
  tree leaf-planes 0 do  board states i plane-of  1 i lshift  x y from-corner draft-plane  loop  finish-draft ;

;wordlists
