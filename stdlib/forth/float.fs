\ The Floating-point word set, on IEEE doubles and a stack of their own.
\ Stack comments show floats as r, among the cells. Printing is in float-output.fs.

require string.fs

import floor   ( r1 -- r2 )  \ Round towards negative infinity.
import fround  ( r1 -- r2 )  \ Round to the nearest integer, ties to even.
import ftrunc  ( r1 -- r2 )  \ Round towards zero.
import fexp    ( r1 -- r2 )  \ Raise e to the power r1.
import fexpm1  ( r1 -- r2 )  \ Raise e to the power r1 and subtract one, accurately near zero.
import fln     ( r1 -- r2 )  \ Take the natural logarithm.
import flnp1   ( r1 -- r2 )  \ Take the natural logarithm of r1 plus one, accurately near zero.
import flog    ( r1 -- r2 )  \ Take the base-ten logarithm.
import f**     ( r1 r2 -- r3 )  \ Raise r1 to the power r2.
import fsin    ( r1 -- r2 )  \ Take the sine of an angle in radians.
import fcos    ( r1 -- r2 )  \ Take the cosine of an angle in radians.
import ftan    ( r1 -- r2 )  \ Take the tangent of an angle in radians.
import fasin   ( r1 -- r2 )  \ Take the inverse sine.
import facos   ( r1 -- r2 )  \ Take the inverse cosine.
import fatan   ( r1 -- r2 )  \ Take the inverse tangent.
import fatan2  ( r1 r2 -- r3 )  \ Give the angle of the point with y = r1 and x = r2.
import fsinh   ( r1 -- r2 )  \ Take the hyperbolic sine.
import fcosh   ( r1 -- r2 )  \ Take the hyperbolic cosine.
import ftanh   ( r1 -- r2 )  \ Take the hyperbolic tangent.
import fasinh  ( r1 -- r2 )  \ Take the inverse hyperbolic sine.
import facosh  ( r1 -- r2 )  \ Take the inverse hyperbolic cosine.
import fatanh  ( r1 -- r2 )  \ Take the inverse hyperbolic tangent.
import sf@     ( addr -- r )  \ Fetch a 32-bit float.
import sf!     ( r addr -- )  \ Store a 32-bit float.

\ Reading floats

wordlists: internal wordlist

import d>f  ( d -- r )
import f>d  ( r -- d )
import digits>float  ( c-addr u exponent -- r )

1000000000 constant exponent-limit  \ Far past the range of a float; larger exponents stop here.

: first-in?  ( c-addr1 u1 c-addr2 u2 -- flag )  \ Does the first string start with a character of the second?
  2swap if  c@ scan nip 0<>  else  drop 2drop false  then ;
: digit-first?  ( c-addr u -- flag )  if  c@ '0' - 10 u<  else  drop false  then ;
: skip-digits  ( c-addr1 u1 -- c-addr2 u2 )
  begin  2dup digit-first? while  1 /string  repeat ;
: skip-one-of  ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  2over 2swap first-in? if  1 /string  then ;
: take-sign  ( c-addr1 u1 -- c-addr2 u2 negative? )
  2dup s" -" first-in? >r  s" +-" skip-one-of  r> ;
: skip-mantissa  ( c-addr1 u1 -- c-addr2 u2 )
  skip-digits  s" ." skip-one-of  skip-digits ;
: mantissa?  ( c-addr u -- flag )  s" ." skip-one-of digit-first? ;
: >exponent  ( c-addr u -- n valid? )
  s" eEdD" skip-one-of  take-sign >r  0 -rot
  begin  2dup digit-first? while
    rot 10 *  2 pick c@ '0' - +  exponent-limit min  -rot 1 /string
  repeat  nip 0=  r> if  swap negate swap  then ;
: unsigned>float  ( c-addr u -- r true | false )
  2dup mantissa? 0= if  2drop false exit  then
  2dup skip-mantissa  dup >r >exponent  0= if  rdrop drop 2drop false exit  then
  swap r> - swap digits>float  true ;

public

: d>f  ( d -- r )  \ Convert a double to the nearest float.
  over 0< over = if  drop s>f  else  d>f  then ;
: f>d  ( r -- d )  \ Convert a float to a double, dropping the fraction.
  fdup fabs 1 62 lshift s>f f< if  f>s s>d  else  f>d  then ;
: >float  ( c-addr u -- r true | false )  \ Convert a string to a float; a blank string is zero.
  2dup -trailing nip 0= if  2drop 0 s>f true exit  then
  take-sign >r  unsigned>float  dup r> and if  fnegate  then ;

private

: has-exponent?  ( c-addr u -- flag )  take-sign drop  skip-mantissa  s" eE" first-in? ;
: float-literal  ( c-addr u -- [r] flag )
  2dup has-exponent? 0= if  2drop false exit  then
  >float  dup state @ and if  >r postpone fliteral r>  then ;
' float-literal is other-literal

public

\ Memory

8 constant float  ( -- u )  \ The size of a float in bytes.
: floats  ( n1 -- n2 )  \ Give the size of n1 floats.
  float * ; inline
: float+  ( addr1 -- addr2 )  \ Step over one float.
  float + ; inline
: faligned  ( addr1 -- addr2 )  \ Round an address up to suit a float.
  aligned ;
: falign  ( -- )  \ Round here up to suit a float.
  align ;
: f,  ( r -- )  \ Append a float to the dictionary.
  here float allot f! ;

: df@  ( addr -- r )  \ Fetch a 64-bit float.
  f@ ; inline
: df!  ( r addr -- )  \ Store a 64-bit float.
  f! ; inline
: dfloats  ( n1 -- n2 )  \ Give the size of n1 64-bit floats.
  floats ; inline
: dfloat+  ( addr1 -- addr2 )  \ Step over one 64-bit float.
  float+ ; inline
: dfaligned  ( addr1 -- addr2 )  \ Round an address up to suit a 64-bit float.
  faligned ;
: dfalign  ( -- )  \ Round here up to suit a 64-bit float.
  falign ;

: sfloats  ( n1 -- n2 )  \ Give the size of n1 32-bit floats.
  4 * ; inline
: sfloat+  ( addr1 -- addr2 )  \ Step over one 32-bit float.
  1 sfloats + ; inline
: sfaligned  ( addr1 -- addr2 )  \ Round an address up to suit a 32-bit float.
  1 sfloats nalign ;
: sfalign  ( -- )  \ Round here up to suit a 32-bit float.
  here sfaligned here - allot ;

\ Defining words

: fconstant  ( r "name" -- )  \ Define name, which pushes r.
  header inline{  fdup postpone fliteral  }inline  f, ;
: fvariable  ( "name" -- )  \ Define name, which pushes the address of a float.
  create 0e f, ;
: fvalue  ( r "name" -- )  \ Define name, which pushes r until `to` changes it.
  ['] f@ ['] f! stored-word  f, ;
: ffield:  ( n1 "name" -- n2 )  \ Define a field that holds a float.
  faligned float +field ;
: dffield:  ( n1 "name" -- n2 )  \ Define a field that holds a 64-bit float.
  ffield: ;
: sffield:  ( n1 "name" -- n2 )  \ Define a field that holds a 32-bit float.
  sfaligned 1 sfloats +field ;

\ The stack

: fdepth  ( -- n )  \ Count the floats on the float stack.
  float-base fp@ - float / ;
: fpick  ( u -- r )  \ Copy the float that lies u below the top.
  floats fp@ + f@ ;
: frot  ( r1 r2 r3 -- r2 r3 r1 )  \ Bring the third float to the top.
  f>bits fswap bits>f fswap ; inline
: fnip  ( r1 r2 -- r2 )  \ Drop the second float.
  fswap fdrop ; inline
: ftuck  ( r1 r2 -- r2 r1 r2 )  \ Copy the top float below the second.
  fswap fover ; inline

: f>r  ( r -- )  \ Move a float to the return stack.
  postpone f>bits  postpone >r ; immediate compile-only
: fr>  ( -- r )  \ Move a float back from the return stack.
  postpone r>  postpone bits>f ; immediate compile-only

\ Comparison. Anything compared with a NaN is unequal to it, and neither less nor greater.

: f>  ( r1 r2 -- flag )  \ Is r1 greater than r2?
  fswap f< ; inline
: f<>  ( r1 r2 -- flag )  \ Do the floats differ?
  f= 0= ; inline
: f<=  ( r1 r2 -- flag )  \ Is r1 at most r2?
  fover fover f< f= or ; inline
: f>=  ( r1 r2 -- flag )  \ Is r1 at least r2?
  fswap f<= ; inline
: f0=  ( r -- flag )  \ Is r zero?
  0e f= ; inline
: f0<>  ( r -- flag )  \ Is r other than zero?
  0e f<> ; inline
: f0<  ( r -- flag )  \ Is r negative?
  0e f< ; inline
: f0>  ( r -- flag )  \ Is r positive?
  0e f> ; inline
: f0<=  ( r -- flag )  \ Is r zero or negative?
  0e f<= ; inline
: f0>=  ( r -- flag )  \ Is r zero or positive?
  0e f>= ; inline
: fmax  ( r1 r2 -- r )  \ Keep the greater float.
  fover fover f< if  fswap  then  fdrop ;
: fmin  ( r1 r2 -- r )  \ Keep the lesser float.
  fover fover f< 0= if  fswap  then  fdrop ;

: f~abs  ( r1 r2 r3 -- flag )  \ Do r1 and r2 differ by less than r3?
  frot frot f- fabs f> ;
: f~rel  ( r1 r2 r3 -- flag )  \ Do r1 and r2 differ by less than r3 times the sum of their sizes?
  { f: a f: b f: tolerance }  a b  a fabs b fabs f+ tolerance f*  f~abs ;
: f~  ( r1 r2 r3 -- flag )  \ Compare within r3: absolute if positive, relative if negative, bit for bit if zero.
  fdup f0= if  fdrop f>bits f>bits = exit  then
  fdup f0< if  fabs f~rel  else  f~abs  then ;

\ Arithmetic

3.141592653589793e fconstant pi  ( -- r )  \ The ratio of a circle's circumference to its diameter.
: f2*  ( r1 -- r2 )  \ Double a float.
  2e f* ; inline
: f2/  ( r1 -- r2 )  \ Halve a float.
  0.5e f* ; inline
: 1/f  ( r1 -- r2 )  \ Take the reciprocal.
  1e fswap f/ ; inline
: falog  ( r1 -- r2 )  \ Raise ten to the power r1.
  10e fswap f** ;
: f**2  ( r1 -- r2 )  \ Square a float.
  fdup f* ; inline
: fmod  ( r1 r2 -- r3 )  \ Give the remainder of a floored division.
  fover fover f/ floor f* f- ;
: fm*  ( r1 n -- r2 )  \ Multiply a float by a cell.
  s>f f* ; inline
: fm/  ( r1 n -- r2 )  \ Divide a float by a cell.
  s>f f/ ; inline
: v*  { a a-stride b b-stride u -- r }  \ Give the dot product of two vectors of u floats.
  0e  u 0 ?do  a i a-stride * + f@  b i b-stride * + f@  f* f+  loop ;
: faxpy  { f: a x x-stride y y-stride u -- }  \ Add a times the vector x to the vector y.
  u 0 ?do  y i y-stride * +  x i x-stride * + f@ a f*  dup f@ f+ f!  loop ;
: fsincos  ( r1 -- r2 r3 )  \ Give the sine and the cosine.
  fdup fsin  fswap fcos ;

;wordlists
