\ The tree record. Each tree has its own memory and its own memos, and shares nothing with another.
\ The words of this folder work on the tree at hand, which its exported words choose.

require life/common/exports.fs

wordlists: life/common/ life/ life/tree/

64 constant most-slabs

\ A pool hands out slots of one size.
0
  value: slot-size
  value: next-slot
  value: last-slot    \ Of the latest slab.
  value: slabs-begun
  most-slabs 2* cells +field >slabs  \ The start and the size of each.
constant /pool

0
  value: root-node
  value: root-level
  value: leaf-planes
  value: /tiles        \ The bytes of a leaf's cells.
  \ For pools.fs:
  /pool +field node-pool
  /pool +field leaf-pool
  value: room          \ How much memory the tree may expect to get.
  value: live-mark     \ The mark of the slots that the last collection kept.
  value: bytes-made    \ In all the slots that were ever handed out.
  value: bytes-freed
  \ For nodes.fs:
  value: node-table
  value: table-mask    \ Its size in cells, less one.
  value: vacancies     \ How many more entries it takes before it is half full.
  value: collecting?   \ It stays true if Ctrl-C cuts a collection short.
  value: spare-leaf    \ One that is not in the table, or 0.
  \ For successor.fs:
  value: tile-circuit  \ The circuit that the memos hold for.
  value: tile-span     \ The span of a square of four leaves.
  value: tiles-run
  \ For strides.fs:
  value: stride
  value: bytes-kept    \ By the last collection.
constant /tree

0 value tree

: use-tree  ( tree -- )  to tree ;
: done-with-tree  ( -- )  0 to tree ;  \ So that only its world keeps it from the collector.
: tree-root  ( -- node level )  tree root-node  tree root-level ;
: set-root  ( node level -- )  tree to root-level  tree to root-node ; inline

;wordlists
