\ The settings that APL's functions obey: ⎕IO ⎕ML ⎕PP ⎕CT ⎕DIV ⎕RL and a few that change nothing.
\ Each is one cell, and has a word that checks a new value before it stores it.

require checks.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

import (arithmetic)  ( tolerance-bits lenient? -- 0 true | tolerance-bits lenient? false )

1 value migration           \ ⎕ML says what ↑ ⊃ ∊ ≡ and ⊂ mean.
10 value print-precision    \ ⎕PP
80 value print-width        \ ⎕PW is only kept: no line is folded.
645 value float-format      \ ⎕FR
0 value division-method     \ ⎕DIV
1e-14 float>value value tolerance   \ ⎕CT

: between  { x low high -- n }
  x only-number >integer
  dup low < if  low s" % is less than %" #domain fault  then
  dup high > if  high s" % is more than %" #domain fault  then ;

: origin!           ( x -- )  0 1 between to origin ;
: migration!        ( x -- )  0 3 between to migration ;
: print-precision!  ( x -- )  1 34 between to print-precision ;
: print-width!      ( x -- )  42 32767 between to print-width ;

: float-format!  ( x -- )
  dup 1287 = if  s" decimal floats (⎕FR←1287) are not supported" #nonce apl-error  then
  645 dup between drop ;

\ The kernels have a copy of these two.

: arithmetic!  { new-tolerance new-method -- }
  new-tolerance value>float 0 { w^ bits }  bits f!
  bits @ new-method (arithmetic) 0= if
    new-tolerance 0 s" ⎕CT must be from 0 to 2*¯32, not %" #domain fault
  then  drop
  new-tolerance to tolerance  new-method to division-method ;

: tolerance!        ( x -- )  only-number division-method arithmetic! ;
: division-method!  ( x -- )  0 1 between  tolerance swap arithmetic! ;
: use-arithmetic    ( -- )  tolerance division-method arithmetic! ;

\ ⎕RL is a seed and the number of a generator. There is one generator, and ⍬ or 0 seeds it by the clock.

synonym random-seed counter

: random-link  ( -- v )  random-seed @ ?dup 0= if  zilde  then  1 pair ;

: random-link!  ( x -- )
  checked-vector  dup size 2 > if  domain-error  then
  first  dup empty? if  drop 0  then  >integer counter! ;

;wordlists
