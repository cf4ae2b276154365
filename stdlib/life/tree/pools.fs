\ The memory of a tree: pools of slots of one size, cut from slabs.
\
\ A slab is stored among the arrays, whose collector does not search it, and frees it once it is
\ let go. Slots are never freed one by one. Instead those that are still needed are marked,
\ and the pool starts again from its beginning and steps over them.

require record.fs

wordlists: internal life/common/ life/ life/tree/

64 constant /cache-line

import (heap-size)  ( -- bytes )
import (reserve)  ( bytes -- addr )

: measure-room  ( -- bytes )  (heap-size) 7 * 8 / ;
: zeroed  ( bytes -- addr )  dup (reserve)  tuck swap erase ;
: bytes-in-use  ( -- n )  tree bytes-made  tree bytes-freed - ;

\ The first 32 bits of a slot are its mark. A leaf has its tiles before that, so a slab starts with room for those.
most-planes 128 * constant tile-room

\ The first slab is small enough to get ordinary pages, which are quicker for a short run.
: slab-size  ( n -- bytes )
  2 * 5 min  2 megabyte * swap lshift  tree room 32 / min  tile-room 4 * max  /cache-line negate and ;

: begin-slab  { pool -- }
  pool slabs-begun { n }  n most-slabs = if  #no-memory throw  then
  pool >slabs n 2* cells + { entry }
  entry @ 0= if  n slab-size  dup (reserve) swap entry 2!  then
  entry 2@  over + pool slot-size - pool to last-slot  tile-room + pool to next-slot
  n 1+ pool to slabs-begun ;

: marked?  ( slot -- flag )  ul@ tree live-mark = ; inline

: take-slot  { pool -- slot }
  begin
    pool next-slot  pool last-slot >= if  pool begin-slab  then
    pool next-slot  dup pool slot-size + pool to next-slot
  dup marked? while  drop  repeat  0 over l!
  tree bytes-made pool slot-size + tree to bytes-made ;

: mark-slot  { slot pool -- }  tree bytes-freed pool slot-size - tree to bytes-freed  tree live-mark slot l! ;

: rewind-pool  { pool -- }  0 pool to next-slot  0 pool to last-slot  0 pool to slabs-begun ;

: unmark-all  ( -- )  \ Every slot is free again, unless it is marked before the next one is taken.
  tree live-mark 1+ tree to live-mark  tree bytes-made tree to bytes-freed
  tree node-pool rewind-pool  tree leaf-pool rewind-pool ;

;wordlists
