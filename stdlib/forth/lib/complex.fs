\ Complex numbers. Each is two floats, with the imaginary part on top, and shows as z in comments.
\ Logarithms, roots and inverse functions give their principal values.

base @ decimal

: complex'  ( n -- u )  \ The size of n complex numbers.
  2* floats ;
: complex+  ( addr -- addr' )  \ Step over one complex number.
  float+ float+ ;
: z@  ( addr -- z )  \ Read a complex number.
  dup f@ float+ f@ ;
: z!  ( z addr -- )  \ Write a complex number.
  dup float+ f! f! ;
: z+!  ( z addr -- )  \ Add to a complex number in memory.
  dup float+ f+! f+! ;
: zvariable  ( "name" -- )  \ Define a word that gives the address of a complex number.
  create 0e f, 0e f, ;
: zconstant  ( z "name" -- )  \ Define a word that gives z.
  create fswap f, f,  does> z@ ;
: zliteral  ( z -- )  \ Compile a complex number.
  fswap flit, flit, ; immediate

: zdup  ( z -- z z )  \ Copy the top number.
  fover fover ;
: zdrop  ( z -- )  \ Discard the top number.
  fdrop fdrop ;
: zswap  {: z: a z: b -- b a :}  \ Exchange the top two numbers.
  b a ;
: zover  {: z: a z: b -- a b a :}  \ Copy the second number.
  a b a ;
: zrot  {: z: a z: b z: c -- b c a :}  \ Bring the third number to the top.
  b c a ;
: z-rot  {: z: a z: b z: c -- c a b :}  \ Put the top number third.
  c a b ;
: zpick  ( u -- z )  \ Copy the number u places down.
  2* 1+ dup fpick fpick ;
: zdepth  ( -- u )  \ Count the complex numbers on the float stack.
  fdepth 2/ ;
: z>r  ( z -- )  \ Move a number to the return stack.
  ]] f>r f>r [[ ; immediate compile-only
: zr>  ( -- z )  \ Move a number back from the return stack.
  ]] fr> fr> [[ ; immediate compile-only

: real  ( z -- r )  \ The real part.
  fdrop ;
: imag  ( z -- r )  \ The imaginary part.
  fnip ;
: re  ( z -- z' )  \ Keep the real part.
  fdrop 0e ;
: im  ( z -- z' )  \ Keep the imaginary part.
  fnip 0e fswap ;
: z0=  ( z -- flag )  \ Tell whether a number is zero.
  f0= f0= and ;

: z+  {: f: a f: b f: c f: d -- z :}  \ Add.
  a c f+  b d f+ ;
: z-  {: f: a f: b f: c f: d -- z :}  \ Subtract the second number from the first.
  a c f-  b d f- ;
: zr-  ( z1 z2 -- z )  \ Subtract the first number from the second.
  zswap z- ;
: x+  ( z r -- z' )  \ Add a float.
  frot f+ fswap ;
: x-  ( z r -- z' )  \ Subtract a float.
  fnegate x+ ;
: z*  {: f: a f: b f: c f: d -- z :}  \ Multiply.
  a c f* b d f* f-  a d f* b c f* f+ ;
: zscale  {: f: a f: b f: r -- z :}  \ Multiply by a float.
  a r f*  b r f* ;
: z2*  ( z -- z' )  \ Double.
  2e zscale ;
: z2/  ( z -- z' )  \ Halve.
  0.5e zscale ;
: znegate  ( z -- z' )  \ Change the sign.
  -1e zscale ;
: zconj  ( z -- z' )  \ Change the sign of the imaginary part.
  fnegate ;
: z*i  ( z -- z' )  \ Multiply by i.
  fnegate fswap ;
: z/i  ( z -- z' )  \ Divide by i.
  fswap fnegate ;
: zsqabs  ( z -- r )  \ The square of the magnitude.
  f**2 fswap f**2 f+ ;
: zabs  ( z -- r )  \ The magnitude.
  fabs fswap fabs  zdup fmax f-rot fmin {: f: large f: small :}
  small f0= if  large  else  small large f/ f**2 1e f+ fsqrt large f*  then ;
: |z|  ( z -- r )  \ The magnitude.
  zabs ;
: z/  {: z: a z: b -- z :}  \ Divide the first number by the second.
  a b zconj z*  b zsqabs {: f: r :}  r f/ fswap r f/ fswap ;
: 1/z  ( z -- z' )  \ Take the reciprocal.
  1e 0e zswap z/ ;

: >polar  ( z -- r angle )  \ The magnitude and the angle.
  zdup zabs f-rot fswap fatan2 ;
: polar>  ( r angle -- z )  \ The number with this magnitude and angle.
  fsincos fswap frot zscale ;
: zexp  ( z -- z' )  \ Raise e to the power z.
  fswap fexp fswap polar> ;
: zln  ( z -- z' )  \ Take the natural logarithm.
  >polar fswap fln fswap ;
: pln  ( z -- z' )  \ Take the natural logarithm.
  zln ;
: z**  ( z1 z2 -- z )  \ Raise the first number to the power of the second.
  zswap zln z* zexp ;
: zsqrt  {: f: a f: b -- z :}  \ Take the square root.
  a b z0= if  0e b exit  then
  a b zabs a fabs f+ f2/ fsqrt {: f: root :}  b fabs root f2* f/
  a f0< if  root  else  root fswap  then  b fcopysign ;

: zsinh  {: f: a f: b -- z :}  \ Take the hyperbolic sine.
  a fsinh b fcos f*  a fcosh b fsin f* ;
: zcosh  {: f: a f: b -- z :}  \ Take the hyperbolic cosine.
  a fcosh b fcos f*  a fsinh b fsin f* ;
: ztanh  {: z: z -- z' :}  \ Take the hyperbolic tangent.
  z zsinh z zcosh z/ ;
: zsin  ( z -- z' )  \ Take the sine.
  z*i zsinh z/i ;
: zcos  ( z -- z' )  \ Take the cosine.
  z*i zcosh ;
: ztan  ( z -- z' )  \ Take the tangent.
  z*i ztanh z/i ;

: zasinh  {: z: z -- z' :}  \ Take the inverse hyperbolic sine.
  z z z* 1e x+ zsqrt z z+ zln ;
: zacosh  {: z: z -- z' :}  \ Take the inverse hyperbolic cosine.
  z 1e x+ zsqrt  z 1e x- zsqrt z*  z z+ zln ;
: zatanh  {: z: z -- z' :}  \ Take the inverse hyperbolic tangent.
  z 1e x+ zln  z znegate 1e x+ zln z-  z2/ ;
: zacoth  ( z -- z' )  \ Take the inverse hyperbolic cotangent.
  1/z zatanh ;
: zasin  ( z -- z' )  \ Take the inverse sine.
  z*i zasinh z/i ;
: zacos  ( z -- z' )  \ Take the inverse cosine.
  zasin znegate pi f2/ x+ ;
: zatan  ( z -- z' )  \ Take the inverse tangent.
  z*i zatanh z/i ;
: zacot  ( z -- z' )  \ Take the inverse cotangent.
  1/z zatan ;

: z.  {: f: a f: b -- :}  \ Print a complex number.
  a b z0= if  ." 0 " exit  then
  a f0<> if  a f.  b f0<> if ." +" then  then  b f0<> if  b f. ." i"  then  space ;
: z.s  ( -- )  \ Print the float stack as complex numbers, the top one last.
  zdepth 0 ?do  zdepth i - 1- zpick z.  loop ;

base !
