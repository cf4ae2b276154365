\ gforth's further divisions, its shifts and rotations, and its small words for floats.

require basics.fs
require forth/double.fs
require forth/float.fs

wordlists: internal

public

\ A division that ends in s rounds toward zero, and one that ends in f rounds down.

: /mods  ( a b -- remainder quotient )  \ Divide, rounding toward zero.
  >r s>d r> sm/rem ; inline
: /s  ( a b -- quotient )  \ Divide, rounding toward zero.
  /mods nip ; inline
: mods  ( a b -- remainder )  \ Give the remainder that has the sign of a.
  /mods drop ; inline
: */mods  ( a b c -- remainder quotient )  \ Like `*/mod`, rounding toward zero.
  >r m* r> sm/rem ;
: */s  ( a b c -- quotient )  \ Like `*/`, rounding toward zero.
  */mods nip ;
: /modf  ( a b -- remainder quotient )  \ Divide, rounding down.
  /mod ; inline
: /f  ( a b -- quotient )  \ Divide, rounding down.
  / ; inline
: modf  ( a b -- remainder )  \ Give the remainder that has the sign of b.
  mod ; inline
: */modf  ( a b c -- remainder quotient )  \ Like `*/mod`, which rounds down.
  */mod ;
: */f  ( a b c -- quotient )  \ Like `*/`, which rounds down.
  */ ;
: u/mod  ( u1 u2 -- remainder quotient )  \ Divide, unsigned.
  0 swap um/mod ; inline
: u/  ( u1 u2 -- quotient )  \ Divide, unsigned.
  u/mod nip ; inline
: umod  ( u1 u2 -- remainder )  \ Give the remainder, unsigned.
  u/mod drop ; inline
: u*/mod  ( u1 u2 u3 -- remainder quotient )  \ Like `*/mod`, unsigned.
  >r um* r> um/mod ;
: u*/  ( u1 u2 u3 -- quotient )  \ Like `*/`, unsigned.
  u*/mod nip ;
: du/mod  ( d u -- remainder quotient )  \ Divide a double by an unsigned cell, rounding down.
  over 0< over and under+  um/mod ;

\ Division in two stages, of which the first looks only at the divisor. Here it merely keeps it.

cell constant staged/-size  ( -- u )  \ The size of what the first stage leaves.
: staged/-divisor  ( addr -- addr' )  \ The cell that holds the divisor.
  ;
: u/-stage1m  ( u addr -- )  \ Prepare for unsigned division by u.
  over 0= #zero-divisor and throw  ! ;
: /f-stage1m  ( n addr -- )  \ Prepare for floored division by n.
  u/-stage1m ;
: u/mod-stage2m  ( u addr -- remainder quotient )  \ Divide, unsigned.
  @ u/mod ;
: u/-stage2m  ( u addr -- quotient )  \ Divide, unsigned.
  @ u/ ;
: umod-stage2m  ( u addr -- remainder )  \ Give the remainder, unsigned.
  @ umod ;
: /modf-stage2m  ( n addr -- remainder quotient )  \ Divide, rounding down.
  @ /mod ;
: /f-stage2m  ( n addr -- quotient )  \ Divide, rounding down.
  @ / ;
: modf-stage2m  ( n addr -- remainder )  \ Give the remainder of a floored division.
  @ mod ;

: mux  ( x1 x2 mask -- x )  \ Take the bits of x1 where the mask has ones, and else those of x2.
  >r over xor r> invert and xor ; inline
: select  ( x1 x2 flag -- x )  \ Give x1 if the flag is true, and else x2.
  0<> mux ; inline
: pow2?  ( u -- flag )  \ Tell whether just one bit is set.
  dup 1- tuck xor u< ;

private

: smear  ( u -- u' )  \ Set every bit below the highest that is set.
  dup 1 rshift or  dup 2 rshift or  dup 4 rshift or  dup 8 rshift or  dup 16 rshift or  dup 32 rshift or ;
: count-ones  ( x -- u )  \ Add up the bits in pairs, then in fours and in bytes, and then add up the bytes.
  dup 1 rshift $5555555555555555 and -
  dup $3333333333333333 and  swap 2 rshift $3333333333333333 and +
  dup 4 rshift + $0f0f0f0f0f0f0f0f and  $0101010101010101 * 56 rshift ;

public

: log2  ( u -- n )  \ The position of the highest bit that is set, or -1.
  smear count-ones 1- ;
: >pow2  ( u -- u' )  \ Round up to a power of two.
  1- smear 1+ ;
: ctz  ( x -- u )  \ Count the zeros below the lowest bit that is set.
  dup 1- swap invert and count-ones ;

: dlshift  { low high u -- ud }  \ Shift a double left by u modulo 128.
  u 64 and if  0  low u lshift exit  then
  low u lshift  high u lshift  low 1 rshift u invert rshift or ;
: drshift  { low high u -- ud }  \ Shift a double right by u modulo 128, filling with zeros.
  u 64 and if  high u rshift  0 exit  then
  low u rshift  high 2* u invert lshift or  high u rshift ;
: darshift  { low high u -- d }  \ Shift a double right by u modulo 128, keeping its sign.
  high 0< { sign }  low sign xor  high sign xor  u drshift  swap sign xor  swap sign xor ;

: rol  ( x u -- x' )  \ Rotate a cell left.
  2dup lshift -rot negate rshift or ; inline
: ror  ( x u -- x' )  \ Rotate a cell right.
  negate rol ; inline
: lrol  ( x u -- x' )  \ Rotate the low 32 bits left.
  >r dup 32 lshift swap $ffffffff and or  r> 31 and lshift 32 rshift ; inline
: lror  ( x u -- x' )  \ Rotate the low 32 bits right.
  negate lrol ; inline
: wrol  ( x u -- x' )  \ Rotate the low 16 bits left.
  >r $ffff and $10001 *  r> lrol $ffff and ;
: wror  ( x u -- x' )  \ Rotate the low 16 bits right.
  negate wrol ;
: drol  { d: x u -- xd }  \ Rotate a double left.
  x u dlshift  x u negate drshift  rot or -rot or swap ;
: dror  ( xd u -- xd' )  \ Rotate a double right.
  negate drol ;

pi f2/ fconstant pi/2  ( -- r )  \ A right angle.
1e 0e f/ fconstant infinity  ( -- r )  \ The float above all others.
infinity fconstant inf  ( -- r )  \ The float above all others.
infinity fnegate fconstant -infinity  ( -- r )  \ The float below all others.
-infinity fconstant -inf  ( -- r )  \ The float below all others.
0e 0e f/ fabs fconstant nan  ( -- r )  \ The float that is not a number.

: fthird  ( r1 r2 r3 -- r1 r2 r3 r1 )  \ Copy the third float.
  { f: a f: b f: c }  a b c a ;
: ffourth  ( r1 r2 r3 r4 -- r1 r2 r3 r4 r1 )  \ Copy the fourth float.
  { f: d }  fthird d fswap ;
: f-rot  ( r1 r2 r3 -- r3 r1 r2 )  \ Put the top float third.
  frot frot ; inline
: fr@  ( -- r )  \ Copy a float from the return stack.
  postpone r@  postpone bits>f ; immediate compile-only
: fcopysign  ( r1 r2 -- r3 )  \ Give r1 the sign of r2.
  f>bits fabs 0< if fnegate then ;

;wordlists
