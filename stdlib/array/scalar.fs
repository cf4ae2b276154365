\ APL's scalar functions. Integers and floats that stand alone are mostly worked on here, where the
\ native tier can inline them. All else goes to `pervade`, as does any result that needs a second thought.

require pervade.fs

wordlists: arrays array-helpers

create scalar-words  #functions cells allot

\ The kernels' number for the function that is being defined, which they know by its name.
: this-function  ( -- function )  latestxt name>string layout-number ;
: [function]  ( -- )  this-function postpone literal ; immediate
: in-general  ( -- )  postpone [function]  postpone pervade ; immediate

\ This follows each definition.
: scalar-glyph:  ( "glyph" -- )  char scalar-glyphs this-function cells + !  latestxt scalar-words this-function cells + ! ;

: function-among  { xt end start -- function|-1 }
  end start do  scalar-words i cells + @ xt = if  i unloop exit  then  loop  -1 ;

: function-of  ( xt -- function|-1 )  #dyadic 0 function-among ;
: monadic-scalar?  ( xt -- f )  #functions #dyadic function-among 0>= ;

\ Small integers can be added without overflow.
: biased  ( x -- u )  [ 1 60 lshift ] literal + ; inline
: small?  ( x -- f )  biased 61 rshift 0= ; inline
: both-small?  ( x y -- x y f )  over biased over biased or  61 rshift 0= ; inline
: both-bits?   ( x y -- x y f )  2dup or bit? ; inline
: both-real?   ( x y -- x y f )  over real? over real? and ; inline
: as-floats    ( x y -- x y ) ( F: -- rx ry )  over real>float  dup real>float ; inline

: rounded  ( x y function -- z ) ( F: r -- )  modest? if  drop 2drop modest>value  else  fdrop pervade  then ;

: float-sum         ( x y function -- z )  >r both-real? if  as-floats f+  r> rounded  else  r> pervade  then ;
: float-difference  ( x y function -- z )  >r both-real? if  as-floats f-  r> rounded  else  r> pervade  then ;
: float-product     ( x y function -- z )  >r both-real? if  as-floats f*  r> rounded  else  r> pervade  then ;
: float-quotient    ( x y function -- z )  >r both-real? if  as-floats f/  r> rounded  else  r> pervade  then ;

\ No tolerance makes numbers equal that differ by more than this part of the larger.
: beyond-tolerance?  ( -- f ) ( F: gap size -- )  fabs 3e-10 f*  fswap fabs f< ;

: apart?  ( x y -- x y f )
  both-real? dup if  drop  as-floats  fover f- fswap beyond-tolerance?  then ;

: below?  ( x y -- f )  as-floats f<  nip nip ;

\ Its results for x less than y and for x greater are given.
: compared  ( x y function if-below if-above -- r )
  { function if-below if-above }  apart? if  below? if  if-below  else  if-above  then  else  function pervade  then ;

: plainly-equatable?  ( x y -- x y f )  both-small?  2 pick character? 2 pick character? and or ; inline

: fractional?  ( x -- x f )  \ Is it a float that no tolerance makes whole?
  dup float? dup if  drop  dup real>float  fdup fround fover f-  fswap fabs 1e f+ beyond-tolerance?  then ;

toolkit

: plus  ( ⍺ ⍵ -- r )  \ + Add.
  both-small? if  +  else  [function] float-sum  then ; scalar-glyph: +
: minus  ( ⍺ ⍵ -- r )  \ - Subtract.
  both-small? if  -  else  [function] float-difference  then ; scalar-glyph: -
: times  ( ⍺ ⍵ -- r )  \ × Multiply.
  both-small? if  2dup m* over 0< =  over small? and if  nip nip exit  then  drop  then
  [function] float-product ; scalar-glyph: ×
: divide  ( ⍺ ⍵ -- r )  \ ÷ Divide; 0÷0 is 1.
  both-small? over 0> and if  2dup /mod swap 0= if  nip nip exit  then  drop  then
  [function] float-quotient ; scalar-glyph: ÷
: maximum  ( ⍺ ⍵ -- r )  \ ⌈ The greater.
  both-small? if  max exit  then  both-real? if  2dup below? if  nip  else  drop  then  else  in-general  then ; scalar-glyph: ⌈
: minimum  ( ⍺ ⍵ -- r )  \ ⌊ The lesser.
  both-small? if  min exit  then  both-real? if  2dup below? if  drop  else  nip  then  else  in-general  then ; scalar-glyph: ⌊
: residue  ( ⍺ ⍵ -- r )  \ | What is left of ⍵ after division by ⍺.
  both-small? 2 pick 0> and if  swap mod  else  in-general  then ; scalar-glyph: |
: power  ( ⍺ ⍵ -- r )  \ * ⍺ to the power ⍵.
  dup 2 = 2 pick real? and if  drop dup times  else  in-general  then ; scalar-glyph: *
: logarithm  ( ⍺ ⍵ -- r )  \ ⍟ The logarithm of ⍵ to the base ⍺.
  in-general ; scalar-glyph: ⍟
: circular  ( ⍺ ⍵ -- r )  \ ○ Trigonometric or hyperbolic function number ⍺ of ⍵.
  in-general ; scalar-glyph: ○
: binomial  ( ⍺ ⍵ -- r )  \ ! The ways to choose ⍺ things out of ⍵.
  in-general ; scalar-glyph: !
: logical-and  ( ⍺ ⍵ -- r )  \ ∧ Both; the least common multiple.
  both-bits? if  and  else  in-general  then ; scalar-glyph: ∧
: logical-or  ( ⍺ ⍵ -- r )  \ ∨ Either; the greatest common divisor.
  both-bits? if  or  else  in-general  then ; scalar-glyph: ∨
: logical-nand  ( ⍺ ⍵ -- r )  \ ⍲ Not both.
  in-general ; scalar-glyph: ⍲
: logical-nor  ( ⍺ ⍵ -- r )  \ ⍱ Neither.
  in-general ; scalar-glyph: ⍱
: less  ( ⍺ ⍵ -- r )  \ < 1 where ⍺ is less.
  both-small? if  < negate  else  [function] 1 0 compared  then ; scalar-glyph: <
: less-or-equal  ( ⍺ ⍵ -- r )  \ ≤ 1 where ⍺ is not greater.
  both-small? if  <= negate  else  [function] 1 0 compared  then ; scalar-glyph: ≤
: equal  ( ⍺ ⍵ -- r )  \ = 1 where the items are equal, floats within tolerance.
  plainly-equatable? if  = negate  else  [function] 0 0 compared  then ; scalar-glyph: =
: greater-or-equal  ( ⍺ ⍵ -- r )  \ ≥ 1 where ⍺ is not less.
  both-small? if  >= negate  else  [function] 0 1 compared  then ; scalar-glyph: ≥
: greater  ( ⍺ ⍵ -- r )  \ > 1 where ⍺ is greater.
  both-small? if  > negate  else  [function] 0 1 compared  then ; scalar-glyph: >
: unequal  ( ⍺ ⍵ -- r )  \ ≠ 1 where the items differ.
  plainly-equatable? if  <> negate  else  [function] 1 1 compared  then ; scalar-glyph: ≠

: conjugate  ( ⍵ -- r )  \ + Change the sign of the imaginary part.
  0 swap in-general ; scalar-glyph: +
: negative  ( ⍵ -- r )  \ - Change the sign.
  dup small? if  negate  else  0 swap [function] float-difference  then ; scalar-glyph: -
: signum  ( ⍵ -- r )  \ × The sign: ¯1, 0 or 1.
  dup small? if  -1 max 1 min  else  0 swap in-general  then ; scalar-glyph: ×
: reciprocal  ( ⍵ -- r )  \ ÷ One divided by ⍵.
  dup real? 1 and swap [function] float-quotient ; scalar-glyph: ÷
: ceiling-of  ( ⍵ -- r )  \ ⌈ Round up.
  dup small? 0= if  fractional? if  real>float floor f>s 1+  else  0 swap in-general  then  then ; scalar-glyph: ⌈
: floor-of  ( ⍵ -- r )  \ ⌊ Round down.
  dup small? 0= if  fractional? if  real>float floor f>s  else  0 swap in-general  then  then ; scalar-glyph: ⌊
: magnitude  ( ⍵ -- r )  \ | The absolute value.
  dup small? if  abs exit  then  dup float? if  real>float fabs boxed-float  else  0 swap in-general  then ; scalar-glyph: |
: exponential  ( ⍵ -- r )  \ * e to the power ⍵.
  0 swap in-general ; scalar-glyph: *
: natural-log  ( ⍵ -- r )  \ ⍟ The natural logarithm.
  0 swap in-general ; scalar-glyph: ⍟
: pi-times  ( ⍵ -- r )  \ ○ Multiply by π.
  0 swap in-general ; scalar-glyph: ○
: factorial  ( ⍵ -- r )  \ ! The product of 1 to ⍵; the gamma function of ⍵+1.
  0 swap in-general ; scalar-glyph: !
: logical-not  ( ⍵ -- r )  \ ~ Swap 0 and 1.
  dup bit? if  1 xor  else  0 swap in-general  then ; scalar-glyph: ~

: scalar-function?  ( xt -- f )  \ Is this one of the dyadic scalar functions?
  function-of 0>= ;

private

$7FEFFFFFFFFFFFFF (box-float) drop constant largest  \ The largest float.

side-table identities

: identity  ( x "name" -- )  ' swap identities entry, ;

0 identity plus         1 identity times              0 identity minus     1 identity divide
0 identity residue      1 identity power              1 identity binomial
0 identity logical-or   1 identity logical-and        0 identity unequal   1 identity equal
0 identity less         1 identity less-or-equal      largest identity minimum
0 identity greater      1 identity greater-or-equal   largest negative identity maximum

toolkit

: identity-item  ( xt -- x )  \ What a reduction of no items gives.
  identities find-entry 0= if  s" nothing to reduce, and the function has no identity item" #domain apl-error  then ;

;wordlists
