\ Arrays of bits. Bit 0 is the lowest of the first byte.

: bits  ( n -- mask )  \ The mask of bit n in a cell.
  1 swap lshift ;
: >bit  ( addr n -- c-addr mask )  \ The byte that holds a bit, and its mask there.
  8 /mod rot +  swap bits ;
: bit@  ( addr n -- flag )  \ Tell whether a bit is set.
  >bit swap c@ and 0<> ;
: +bit  ( addr n -- )  \ Set a bit.
  >bit over c@ or swap c! ;
: -bit  ( addr n -- )  \ Clear a bit.
  >bit invert over c@ and swap c! ;
: bit!  ( flag addr n -- )  \ Set or clear a bit.
  rot if  +bit  else  -bit  then ;
: +bit@  ( addr n -- flag )  \ Set a bit, and tell whether it was set.
  2dup bit@ -rot +bit ;
: -bit@  ( addr n -- flag )  \ Clear a bit, and tell whether it was set.
  2dup bit@ -rot -bit ;
: bit-fill  ( addr n u -- )  \ Set u bits from bit n on.
  bounds ?do  dup i +bit  loop  drop ;
: bit-erase  ( addr n u -- )  \ Clear u bits from bit n on.
  bounds ?do  dup i -bit  loop  drop ;
