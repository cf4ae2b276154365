\ The memory of the hashed tree: pools of slots of one size, cut from slabs.
\
\ A slab is stored among the arrays, whose collector does not search it, and frees it once it is
\ let go. Slots are never freed one by one. Instead those that are still needed are marked,
\ and the pool starts again from its beginning and steps over them.

require board.fs

wordlists: internal arrays life-words

64 constant /line
1024 1024 * constant megabyte

import (heap-size)  ( -- bytes )
import (reserve)  ( bytes -- addr )

0 value room  \ How much the tree may expect to get.

: measure-room  ( -- )  (heap-size) 7 * 8 / to room ;

: zeroed  ( bytes -- addr )  dup (reserve)  tuck swap erase ;

\ Pools. The first 32 bits of a slot are its mark, and so many bytes before them may belong to it too.

1024 constant overhang
64 constant most-slabs
1 value era  \ The mark of the slots that were kept when the pools last started again.
0 value bytes-made  \ In all the slots that were ever handed out.
0 value bytes-freed

: bytes-in-use  ( -- n )  bytes-made bytes-freed - ;

0
  field: >slot-size
  field: >next-slot
  field: >last-slot  \ Of the slab at hand.
  field: >slabs-begun
  most-slabs 2* cells +field >slabs  \ The start and the size of each.
constant /pool

: pool  ( slot-size "name" -- )  create  here /pool allot  dup /pool erase  >slot-size ! ;

\ The first slab is small enough to get ordinary pages, which are quicker for a short run.
: slab-size  ( n -- bytes )
  2 * 5 min  2 megabyte * swap lshift  room 32 / min  overhang 4 * max  /line negate and ;

: begin-slab  { pool -- }
  pool >slabs-begun @ { n }  n most-slabs = if  #no-memory throw  then
  pool >slabs n 2* cells + { entry }
  entry @ 0= if  n slab-size  dup (reserve) swap entry 2!  then
  entry 2@  over + pool >slot-size @ - pool >last-slot !  overhang + pool >next-slot !
  1 pool >slabs-begun +! ;

: kept?  ( slot -- flag )  ul@ era = ; inline

: new-slot  { pool -- slot }
  begin
    pool >next-slot @  pool >last-slot @ >= if  pool begin-slab  then
    pool >next-slot @  pool >slot-size @ pool >next-slot +!
  dup kept? while  drop  repeat  0 over l!
  pool >slot-size @ bytes-made + to bytes-made ;

: keep-slot  ( slot pool -- )  >slot-size @ bytes-freed swap - to bytes-freed  era swap l! ;
: restart-pool  ( pool -- )  >next-slot 3 cells erase ;
: empty-pool  ( pool -- )  >next-slot /pool cell - erase ;

;wordlists
