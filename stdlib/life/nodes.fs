\ The hashed tree. A node of level k is a square of 2^k cells a side, made of four of the level below.
\ A leaf has a tile of 32×32 bits for each plane. Equal squares are the same node, so what is
\ learnt of one holds for all.

require pools.fs
require states.fs

wordlists: life-words

5 constant leaf-level
32 constant leaf-side
leaf-side 4 * constant /tile

0
  4 +field >mark
  4 +field >result   \ Its future, as far as that can be told from it, or 0.
  field: >question   \ The latest other thing that was asked of it, and
  field: >answer     \ the answer.
dup constant /leaf  \ Without its tiles.
  field: >north      \ Pairs of nodes.
  field: >south
  2 cells +field >headcount  \ 0 until it is known.
drop  /line constant /node

\ A leaf's tiles lie before it.
/tile value /tiles
: tiles  ( leaf -- addr )  /tiles - ; inline
: tile-row  ( leaf y plane -- addr )  /tile * swap 4 * + swap tiles + ; inline

: live-row  { leaf y -- bits }  0  #planes 0 do  leaf y i tile-row ul@ or  loop ;

: leaf-state  { leaf x y -- state }
  0  #planes 0 do  leaf y i tile-row ul@ x rshift 1 and  i lshift or  loop ;

: row-or!  ( bits addr -- )  tuck ul@ or swap l! ; inline

: paint-row  { bits state leaf y -- }
  state 1 = if  bits leaf y 0 tile-row row-or! exit  then
  #planes 0 do  state i rshift 1 and if  bits leaf y i tile-row row-or!  then  loop ;

\ A pair is two nodes side by side, in one cell.
: pair  ( west east -- pair )  32 lshift or ; inline
: western  ( pair -- node )  $FFFFFFFF and ; inline
: eastern  ( pair -- node )  32 rshift ; inline
: unpair  ( pair -- west east )  dup western swap eastern ; inline
: halves  ( node -- north south )  dup >north @ swap >south @ ; inline
: quarters  ( node -- nw ne sw se )  halves >r unpair r> unpair ; inline
: >quarter  ( node n -- addr )  4 * + >north ; inline
: quarter  ( node n -- node' )  >quarter ul@ ; inline

\ The empty square of every level is one node, which is a leaf too.
create blank-tiles  overhang /node + allot  blank-tiles overhang /node + erase
blank-tiles overhang + constant void
void void pair constant voids
voids void >north !  voids void >south !

/node pool node-pool
/leaf /tile + pool leaf-pool

: fit-leaves  ( -- )  #planes /tile * to /tiles  /leaf /tiles + leaf-pool >slot-size ! ;  \ Before the first.

: new-node  { north south -- node }
  node-pool new-slot { node }
  north node >north !  south node >south !
  0 node >result l!  0 node >question !  0 0 node >headcount 2!  node ;

: new-leaf  ( -- leaf )  leaf-pool new-slot  0 over >question ! ;

\ The table of known squares. An entry is a node, paired with its hash; a vacant one is 0.

0 value table
0 value table-mask  \ Its size in cells, less one.
0 value vacancies   \ How many more entries it takes before it is half full.

: entry  ( n -- addr )  table-mask and cells table + ; inline

: vacancy  { hash entries mask -- addr }
  hash begin  dup mask and cells entries +  dup @ while  drop 1+  repeat  nip ;

: resize-table  { size -- }
  size cells zeroed { new }
  table if
    table-mask 1+ 0 do  i entry @ ?dup if  dup eastern new size 1- vacancy !  then  loop
  then
  size table-mask - 2/ vacancies + to vacancies  new to table  size 1- to table-mask ;

: small-table?  ( -- flag )  table-mask cells  megabyte room 512 / min < ;
: grow-table  ( -- )  table-mask 1+  small-table? if  4  else  2  then *  resize-table ;

: enrol  ( node hash -- )
  vacancies 0<= if  grow-table  then
  tuck pair  swap table table-mask vacancy !  vacancies 1- to vacancies ;

: stirred  ( hash x -- hash' )  + $9E3779B97F4A7C15 um* xor ; inline

\ The hashes of leaves have bit 31 set, and no others.
: node-hash  ( north south -- hash )  0 swap stirred  swap stirred  $7FFFFFFF and ; inline

: leaf-hash  { leaf -- hash }
  0  /tiles 0 do  leaf tiles i + 2@ >r stirred r> $D6E8FEB86659FD93 * +  2 cells +loop
  0 stirred  $7FFFFFFF and $80000000 or ;

: same-tiles?  ( leaf1 leaf2 -- flag )  tiles /tiles  rot tiles /tiles  compare 0= ;

: join  { north south -- node }  \ The node with these halves.
  north voids xor  south voids xor or 0= if  void exit  then
  north south node-hash { hash }
  hash begin  dup entry @ dup while
    dup eastern hash = if
      western  dup >north @ north xor  over >south @ south xor or 0= if  nip exit  then
    then  drop 1+
  repeat 2drop
  north south new-node  dup hash enrol ;

: known-leaf  { leaf -- leaf' }  \ The leaf with the same cells, which is this one if they are new.
  leaf void same-tiles? if  void exit  then
  leaf leaf-hash { hash }
  hash begin  dup entry @ dup while
    dup eastern hash = if  western  dup leaf same-tiles? if  nip exit  then then  drop 1+
  repeat 2drop
  leaf hash enrol  leaf ;

\ Squares made of parts of others, as their halves.

: between  ( pair1 pair2 -- pair )  swap eastern swap pair ; inline

: astride  { west east -- north south }
  west >north @ east >north @ between  west >south @ east >south @ between ;

: athwart  ( upper lower -- north south )  swap >south @ swap >north @ ; inline

: amid  { north south -- north' south' }
  north western >south @  north eastern >south @ between
  south western >north @  south eastern >north @ between ;

: bordered  ( node -- node' )  \ The square of the next level that has this one in its middle.
  quarters { nw ne sw se }
  voids  void nw pair join   voids  ne void pair join  pair
  void sw pair  voids join   se void pair  voids join  pair  join ;

: rim-empty?  ( node -- flag )
  quarters { nw ne sw se }
  nw >north @ voids =  ne >north @ voids = and  sw >south @ voids = and  se >south @ voids = and
  nw >south @ western  sw >north @ western pair voids = and
  ne >south @ eastern  se >north @ eastern pair voids = and ;

: trimmed-tree  ( node level -- node' level' )  \ Without its empty borders.
  begin  dup leaf-level 1+ > while  over rim-empty? while  swap halves amid join  swap 1-  repeat then ;

\ Forgetting.

0 value spare-leaf  \ One that is in no tree, or 0.

: keep-tree  { node level -- }
  node void =  node kept? or if  exit  then
  0 node >question !
  level leaf-level = if  node leaf-pool keep-slot  node dup leaf-hash enrol exit  then
  node node-pool keep-slot  0 node >result l!  node dup halves node-hash enrol
  4 0 do  node i quarter  level 1- recurse  loop ;

: begin-era  ( -- )  era 1+ to era  bytes-made to bytes-freed  0 to spare-leaf ;

: keep-only  ( node level -- )  \ Forget all other squares, and all futures.
  begin-era  node-pool restart-pool  leaf-pool restart-pool
  table table-mask 1+ cells erase  table-mask 1+ 2/ to vacancies  keep-tree ;

: fell-trees  ( -- )  \ Give all their memory back.
  begin-era  node-pool empty-pool  leaf-pool empty-pool
  0 to table  0 to table-mask  0 to vacancies ;

: clear-ground  ( -- )  \ Prepare for the first tree.
  measure-room  fell-trees  fit-leaves  1024 resize-table ;

;wordlists
