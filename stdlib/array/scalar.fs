\ APL's scalar functions, and how they pervade nested arrays.

require build.fs

wordlists: arrays array-helpers

import (pervade)  ( a b function -- r true | a b function false )
import (pervade-complex)  ( a b function -- r true | a b function false )

\ The kernels know the functions by number: first the dyadic ones, then the monadic ones.
21 constant #dyadic
17 constant equality

toolkit

: enclose  ( ⍵ -- r )  \ ⊂ The scalar whose item is ⍵. A simple scalar is its own enclosure.
  dup array? if  0 (new-like)  tuck data !  then ;

private

: as-scalar  ( a -- a' )  0 item enclose ;

: conform  ( a b -- a' b' )  \ Make the shapes the same, or one of them a scalar's.
  { a b }
  a scalar? b scalar? or if  a b exit  then
  a b same-shape? if  a b exit  then
  a size 1 =  b size 1 <> a rank b rank < or  and if  a as-scalar b exit  then
  b size 1 = if  a b as-scalar exit  then
  a b  a rank b rank = if  length-error  else  rank-error  then ;

: larger  ( a b -- a|b )  over scalar? if  nip  else  drop  then ; inline

: spread  ( a i -- x )  \ An item, where a scalar has its one item everywhere.
  over scalar? 0= and item ; inline

: undefined  ( x y function -- )  \ Throw the error for a function that has no result.
  dup #dyadic < no-result ;

: pervade  ( a b function -- r )
  (pervade) if  exit  then  { function }
  over leads-with-array? over leads-with-array? or 0= if  function (pervade-complex) if  exit  then  drop  then
  over simple? over simple? and if  function undefined  then
  2dup conform { old-a old-b a b }
  a old-a <> b old-b <> or if  a b function recurse exit  then
  a b larger (new-like) { r }
  r empty? if  r finish  a fill-item b fill-item equality recurse typical  with-fill exit  then
  r size 0 do  a i spread  b i spread  function recurse  r i item!  loop  r finish ;

create dyadic-words  #dyadic cells allot
variable #functions

: number,  ( -- )  #functions @ ,  1 #functions +! ;

: dyadic  ( "name" -- )
  create  latestxt dyadic-words #functions @ cells + !  number,  does> @ pervade ;

: monadic  ( "name" -- )  create number,  does> @  0 -rot pervade ;

: function-of  ( xt -- function )  >body @ ; inline

toolkit

dyadic plus  ( ⍺ ⍵ -- r )  \ + Add.
dyadic minus  ( ⍺ ⍵ -- r )  \ - Subtract.
dyadic times  ( ⍺ ⍵ -- r )  \ × Multiply.
dyadic divide  ( ⍺ ⍵ -- r )  \ ÷ Divide; 0÷0 is 1.
dyadic maximum  ( ⍺ ⍵ -- r )  \ ⌈ The greater.
dyadic minimum  ( ⍺ ⍵ -- r )  \ ⌊ The lesser.
dyadic residue  ( ⍺ ⍵ -- r )  \ | What is left of ⍵ after division by ⍺.
dyadic power  ( ⍺ ⍵ -- r )  \ * ⍺ to the power ⍵.
dyadic logarithm  ( ⍺ ⍵ -- r )  \ ⍟ The logarithm of ⍵ to the base ⍺.
dyadic circular  ( ⍺ ⍵ -- r )  \ ○ Trigonometric or hyperbolic function number ⍺ of ⍵.
dyadic binomial  ( ⍺ ⍵ -- r )  \ ! The ways to choose ⍺ things out of ⍵.
dyadic logical-and  ( ⍺ ⍵ -- r )  \ ∧ Both; the least common multiple.
dyadic logical-or  ( ⍺ ⍵ -- r )  \ ∨ Either; the greatest common divisor.
dyadic logical-nand  ( ⍺ ⍵ -- r )  \ ⍲ Not both.
dyadic logical-nor  ( ⍺ ⍵ -- r )  \ ⍱ Neither.
dyadic less  ( ⍺ ⍵ -- r )  \ < 1 where ⍺ is less.
dyadic less-or-equal  ( ⍺ ⍵ -- r )  \ ≤ 1 where ⍺ is not greater.
dyadic equal  ( ⍺ ⍵ -- r )  \ = 1 where the items are equal, floats within tolerance.
dyadic greater-or-equal  ( ⍺ ⍵ -- r )  \ ≥ 1 where ⍺ is not less.
dyadic greater  ( ⍺ ⍵ -- r )  \ > 1 where ⍺ is greater.
dyadic unequal  ( ⍺ ⍵ -- r )  \ ≠ 1 where the items differ.

monadic conjugate  ( ⍵ -- r )  \ + Change the sign of the imaginary part.
monadic negative  ( ⍵ -- r )  \ - Change the sign.
monadic signum  ( ⍵ -- r )  \ × The sign: ¯1, 0 or 1.
monadic reciprocal  ( ⍵ -- r )  \ ÷ One divided by ⍵.
monadic ceiling-of  ( ⍵ -- r )  \ ⌈ Round up.
monadic floor-of  ( ⍵ -- r )  \ ⌊ Round down.
monadic magnitude  ( ⍵ -- r )  \ | The absolute value.
monadic exponential  ( ⍵ -- r )  \ * e to the power ⍵.
monadic natural-log  ( ⍵ -- r )  \ ⍟ The natural logarithm.
monadic pi-times  ( ⍵ -- r )  \ ○ Multiply by π.
monadic factorial  ( ⍵ -- r )  \ ! The product of 1 to ⍵; the gamma function of ⍵+1.
monadic logical-not  ( ⍵ -- r )  \ ~ Swap 0 and 1.

: scalar-function?  ( xt -- f )  \ Is this one of the dyadic scalar functions?
  dup function-of  dup #dyadic u< if  cells dyadic-words + @ =  else  2drop false  then ;

private

$7FEFFFFFFFFFFFFF (box-float) drop constant largest  \ The largest float.

table identities

: identity  ( x "name" -- )  ' swap identities entry, ;

0 identity plus         1 identity times              0 identity minus     1 identity divide
0 identity residue      1 identity power              1 identity binomial
0 identity logical-or   1 identity logical-and        0 identity unequal   1 identity equal
0 identity less         1 identity less-or-equal      largest identity minimum
0 identity greater      1 identity greater-or-equal   largest negative identity maximum

toolkit

: identity-item  ( xt -- x )  \ What a reduction of no items gives.
  identities look 0= if  s" nothing to reduce, and the function has no identity item" #domain apl-error  then ;

public

: uperv  ( a xt -- a' )  \ Apply xt ( x -- x' ) to each simple scalar, however deep it lies.
  over simple? if  execute exit  then
  over (new-like) { a xt r }
  r size 0 ?do  a i item xt recurse  r i item!  loop  r finish ;

: perv  ( a b xt -- r )  \ Apply xt ( x y -- z ) to matching simple scalars; a scalar goes with every item.
  { xt }  over simple? over simple? and if  xt execute exit  then
  conform  2dup larger (new-like) { a b r }
  r size 0 ?do  a i spread  b i spread  xt recurse  r i item!  loop  r finish ;

\ Random numbers: a counter, scrambled as in SplitMix64.

private

1 value origin   \ The first index: ⎕IO.
variable counter  \ It stays an integer that APL can hold, and is 0 until it is seeded.

: counter!  ( u -- )  [ 1 61 lshift 1- ] literal and  counter ! ;

: scramble  ( u -- u' )
  dup 30 rshift xor $BF58476D1CE4E5B9 *  dup 27 rshift xor $94D049BB133111EB *  dup 31 rshift xor ;

: random  ( -- u )
  counter @ 0= if  utime drop scramble counter!  then
  counter @ $9E3779B97F4A7C15 + counter!  counter @ scramble ;

: random-fraction  ( -- x )  random 12 rshift 2* 1+  1 53 lshift divide ;

toolkit

: random-below  ( n -- u )  \ A random integer from 0 to n-1.
  random um* nip ;

private

: roll-one  ( x -- x' )
  >integer  dup 0< if  domain-error  then
  ?dup if  random-below origin +  else  random-fraction  then ;

toolkit

: roll-dice  ( ⍵ -- r )  \ ? A random one of the first ⍵ indices; for 0, a float between 0 and 1.
  ['] roll-one uperv ;

;wordlists
