\ gforth's further words for addresses, and for numbers of other sizes and byte orders.

require basics.fs
require forth/float.fs
require forth/string.fs

: char-  ( addr -- addr' )  \ Step back one character.
  1- ; inline
: cell-  ( addr -- addr' )  \ Step back one cell.
  cell - ; inline
: cell/  ( n -- n' )  \ The number of cells in n bytes.
  cell / ; inline
: float/  ( n -- n' )  \ The number of floats in n bytes.
  float / ; inline
: dfloat/  ( n -- n' )  \ The number of 64-bit floats in n bytes.
  float/ ; inline
: sfloat/  ( n -- n' )  \ The number of 32-bit floats in n bytes.
  /l / ; inline
: th@  ( addr n -- x )  \ Read cell n of an array.
  th @ ; inline
: th!  ( x addr n -- )  \ Write cell n of an array.
  th ! ; inline
: !@  ( x addr -- x' )  \ Write a cell, and give what it held.
  dup @ -rot ! ; inline
: +!@  ( n addr -- x )  \ Add n to a cell, and give what it held.
  dup @ -rot +! ; inline
: c+!  ( n addr -- )  \ Add n to a byte.
  tuck c@ + swap c! ; inline
: w+!  ( n addr -- )  \ Add n to 16 bits.
  tuck w@ + swap w! ; inline
: l+!  ( n addr -- )  \ Add n to 32 bits.
  tuck l@ + swap l! ; inline
: 2+!  ( d addr -- )  \ Add d to a double.
  dup >r 2@ d+ r> 2! ;
: f+!  ( r addr -- )  \ Add r to a float.
  dup f@ f+ f! ; inline

8 constant /x  ( -- u )  \ The size of a 64-bit number in bytes.
: x@  ( addr -- u )  \ Read 64 bits.
  @ ; inline
: x!  ( x addr -- )  \ Write 64 bits.
  ! ; inline
: w,  ( x -- )  \ Append 16 bits to data space.
  here /w allot w! ;
: l,  ( x -- )  \ Append 32 bits to data space.
  here /l allot l! ;
: x,  ( x -- )  \ Append 64 bits to data space.
  , ;
: c>s  ( x -- n )  \ Take the low 8 bits as a signed number.
  56 lshift 56 arshift ; inline
: w>s  ( x -- n )  \ Take the low 16 bits as a signed number.
  48 lshift 48 arshift ; inline
: l>s  ( x -- n )  \ Take the low 32 bits as a signed number.
  32 lshift 32 arshift ; inline
: x>s  ( x -- n )  \ Take 64 bits as a signed number.
  ; inline
: wle  ( u -- u' )  \ Turn 16 bits from or to little-endian order.
  $ffff and ; inline
: lle  ( u -- u' )  \ Turn 32 bits from or to little-endian order.
  0 invert 32 rshift and ; inline
: xle  ( u -- u' )  \ Turn 64 bits from or to little-endian order.
  ; inline
: wbe  ( u -- u' )  \ Turn 16 bits from or to big-endian order.
  wle dup 8 lshift swap 8 rshift or wle ;
: lbe  ( u -- u' )  \ Turn 32 bits from or to big-endian order.
  dup wbe 16 lshift  swap 16 rshift wbe or ;
: xbe  ( u -- u' )  \ Turn 64 bits from or to big-endian order.
  dup lbe 32 lshift  swap 32 rshift lbe or ;
: xd@  ( addr -- ud )  \ Read 64 bits as a double.
  @ 0 ; inline
: xd!  ( ud addr -- )  \ Write the low 64 bits of a double.
  nip ! ; inline
: xd,  ( ud -- )  \ Append the low 64 bits of a double to data space.
  drop , ;
: xd>s  ( xd -- d )  \ Take the low 64 bits of a double as a signed number.
  drop s>d ; inline
: xdle  ( ud -- ud' )  \ Like `xle`, for 64 bits in a double.
  ; inline
: xdbe  ( ud -- ud' )  \ Like `xbe`, for 64 bits in a double.
  swap xbe swap ;

: ->here  ( addr -- )  \ Make an address the next free one of data space.
  here - allot ;
: *aligned  ( addr n -- addr' )  \ Round up to a multiple of n, a power of two.
  naligned ;
: *align  ( n -- )  \ Round `here` up to a multiple of n, a power of two.
  here swap naligned ->here ;
: waligned  ( addr -- addr' )  \ Round up to suit a 16-bit number.
  /w naligned ;
: laligned  ( addr -- addr' )  \ Round up to suit a 32-bit number.
  /l naligned ;
: xaligned  ( addr -- addr' )  \ Round up to suit a 64-bit number.
  aligned ;
: cfaligned  ( addr -- addr' )  \ Round up to suit a code field.
  aligned ;
: walign  ( -- )  \ Round `here` up to suit a 16-bit number.
  /w *align ;
: lalign  ( -- )  \ Round `here` up to suit a 32-bit number.
  /l *align ;
: xalign  ( -- )  \ Round `here` up to suit a 64-bit number.
  align ;
: cfalign  ( -- )  \ Round `here` up to suit a code field.
  align ;
: wfield:  ( n "name" -- n' )  \ Define a field of 16 bits.
  waligned /w +field ;
: lfield:  ( n "name" -- n' )  \ Define a field of 32 bits.
  laligned /l +field ;
: xfield:  ( n "name" -- n' )  \ Define a field of 64 bits.
  field: ;
: extend-structure  ( n "name" -- addr n )  \ Begin a structure whose first n bytes are taken.
  >r begin-structure r> + ;

: save-mem-dict  ( addr u -- addr' u )  \ Copy a range to data space.
  here over 2swap mem, ;
: free-mem-var  ( addr -- )  \ Free the range that a pair of cells holds, and clear them.
  dup 2@ drop free throw  0 0 rot 2! ;
