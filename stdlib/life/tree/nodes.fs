\ The nodes of a quadtree. One of level k is a square of 2^k cells a side, made of four of the level
\ below. A leaf has a tile of 32×32 bits for each plane. A hash table makes equal squares the same
\ node, so a memo in one holds for all.
\
\     +----+----+
\     | nw | ne |  the north half, a pair of nodes in one cell
\     +----+----+
\     | sw | se |  the south half
\     +----+----+

require pools.fs

wordlists: array/lists life/common/ life/ life/tree/

5 constant leaf-level
32 constant leaf-side
leaf-side 4 * constant /tile

0
  4 +                  \ The mark of its slot.
  4 +field >successor  \ The memo of its centre after a whole span, or 0.
  field: >memo-key     \ One more memo, for whatever else was last computed of it. The key is a number of
  field: >memo         \ steps if it is positive; measure.fs and listing.fs use negative ones.
dup constant /leaf     \ Without its tiles.
  field: >north
  field: >south
  2 cells +field >population  \ 0 until it is known.
drop  /cache-line constant /tree-node

: memo!  { x key node -- }  x node >memo !  key node >memo-key ! ;

\ A leaf's tiles lie before it.
: tiles  ( leaf -- addr )  tree /tiles - ; inline
: tile-row  ( leaf y plane -- addr )  /tile * swap 4 * + swap tiles + ; inline

: live-row  { leaf y -- bits }  0  tree leaf-planes 0 do  leaf y i tile-row ul@ or  loop ;

: leaf-state  { leaf x y -- state }
  0  tree leaf-planes 0 do  leaf y i tile-row ul@ x rshift 1 and  i lshift or  loop ;

: row-or!  ( bits addr -- )  tuck ul@ or swap l! ; inline

: paint-row  { bits state leaf y -- }
  state 1 = if  bits leaf y 0 tile-row row-or! exit  then
  tree leaf-planes 0 do  state i rshift 1 and if  bits leaf y i tile-row row-or!  then  loop ;

: >half  ( west east -- half )  32 lshift or ; inline
: western  ( half -- node )  $FFFFFFFF and ; inline
: eastern  ( half -- node )  32 rshift ; inline
: half>  ( half -- west east )  dup western swap eastern ; inline
: halves  ( node -- north south )  dup >north @ swap >south @ ; inline
: quarters  ( node -- nw ne sw se )  halves >r half> r> half> ; inline
: >quarter  ( node n -- addr )  4 * + >north ; inline
: quarter  ( node n -- node' )  >quarter ul@ ; inline

\ The empty square of every level is one node, in the dictionary. It is a leaf too, so blank tiles lie before it.
create blank-tiles  tile-room /tree-node + allot  blank-tiles tile-room /tree-node + erase
blank-tiles tile-room + constant empty-node
empty-node empty-node >half constant empty-half
empty-half empty-node >north !  empty-half empty-node >south !

: new-node  { north south -- node }
  tree node-pool take-slot { node }
  north node >north !  south node >south !
  0 node >successor l!  0 node >memo-key !  0 0 node >population 2!  node ;

: new-leaf  ( -- leaf )  tree leaf-pool take-slot  0 over >memo-key ! ;

\ The hash table. An entry has a node in its low 32 bits and the hash above them. A vacant one is 0.

: entry  ( n -- addr )  tree table-mask and cells tree node-table + ; inline

: vacancy  { hash entries mask -- addr }
  hash begin  dup mask and cells entries +  dup @ while  drop 1+  repeat  nip ;

: table-size  ( -- n )  tree table-mask 1+ ;

: resize-table  { size -- }
  size cells zeroed { new }
  tree node-table if
    table-size 0 do  i entry @ ?dup if  dup eastern new size 1- vacancy !  then  loop
  then
  size tree table-mask - 2/ tree vacancies + tree to vacancies
  new tree to node-table  size 1- tree to table-mask ;

: small-table?  ( -- flag )  tree table-mask cells  megabyte tree room 512 / min < ;
: enlarge-table  ( -- )  table-size  small-table? if  4  else  2  then *  resize-table ;

: insert-node  ( node hash -- )
  tree vacancies 0<= if  enlarge-table  then
  tuck >half  swap tree node-table tree table-mask vacancy !  tree vacancies 1- tree to vacancies ;

: mix-hash  ( hash x -- hash' )  + $9E3779B97F4A7C15 um* xor ; inline

\ The hashes of leaves have bit 31 set, and no others do.
: node-hash  ( north south -- hash )  0 swap mix-hash  swap mix-hash  $7FFFFFFF and ; inline

: leaf-hash  { leaf -- hash }
  0  leaf leaf tiles do  i 2@ >r mix-hash r> $D6E8FEB86659FD93 * +  2 cells +loop
  0 mix-hash  $7FFFFFFF and $80000000 or ;

: same-tiles?  ( leaf1 leaf2 -- flag )  tiles tree /tiles  rot tiles tree /tiles  compare 0= ;

: find-node  { north south -- node }  \ The one node with these halves.
  north empty-half xor  south empty-half xor or 0= if  empty-node exit  then
  north south node-hash { hash }
  hash begin  dup entry @ dup while
    dup eastern hash = if
      western  dup >north @ north xor  over >south @ south xor or 0= if  nip exit  then
    then  drop 1+
  repeat 2drop
  north south new-node  dup hash insert-node ;

: find-leaf  { leaf -- leaf' }  \ The one leaf with the same cells, which is this one if they are new.
  leaf empty-node same-tiles? if  empty-node exit  then
  leaf leaf-hash { hash }
  hash begin  dup entry @ dup while
    dup eastern hash = if  western  dup leaf same-tiles? if  nip exit  then then  drop 1+
  repeat 2drop
  leaf hash insert-node  leaf ;

: quarters>node  ( nw ne sw se -- node )  >half >r >half r> find-node ;

\ Making, collecting and freeing a tree.

: new-tree  { planes -- }  \ It becomes the tree at hand.
  /tree record use-tree  planes tree to leaf-planes  planes /tile * tree to /tiles
  /tree-node tree node-pool to slot-size  /leaf tree /tiles + tree leaf-pool to slot-size
  measure-room tree to room  1 tree to live-mark  1024 resize-table ;

: mark-nodes  { node level -- }
  node empty-node =  node marked? or if  exit  then
  0 node >memo-key !
  level leaf-level = if  node tree leaf-pool mark-slot  node dup leaf-hash insert-node exit  then
  node tree node-pool mark-slot  0 node >successor l!  node dup halves node-hash insert-node
  4 0 do  node i quarter  level 1- recurse  loop ;

: collect-tree  ( -- )  \ Keep the nodes of the pattern. Forget all others, and all memos.
  true tree to collecting?  unmark-all  0 tree to spare-leaf
  tree node-table table-size cells erase  table-size 2/ tree to vacancies
  tree-root mark-nodes  bytes-in-use tree to bytes-kept  false tree to collecting? ;

: free-tree  ( tree -- )  /tree erase ;  \ Let its memory go, even if some cell still points to the record.

;wordlists
