\ Random numbers: a counter, scrambled as in SplitMix64. The kernel for whole arrays does the same.

require scalar.fs

wordlists: arrays array-helpers

import (roll)  ( a counter origin -- r true | a counter origin false )

1 value origin   \ The first index: ⎕IO.
variable counter  \ It stays an integer that APL can hold, and is 0 until it is seeded.

: counter!  ( u -- )  [ 1 61 lshift 1- ] literal and  counter ! ;

: scramble  ( u -- u' )
  dup 30 rshift xor $BF58476D1CE4E5B9 *  dup 27 rshift xor $94D049BB133111EB *  dup 31 rshift xor ;

: seeded-counter  ( -- u )  counter @ 0= if  utime drop scramble counter!  then  counter @ ;
: count-on  ( n -- )  $9E3779B97F4A7C15 *  seeded-counter + counter! ;

: random-cell  ( -- u )  1 count-on  counter @ scramble ;

: random-fraction  ( -- x )  random-cell 12 rshift 2* 1+ s>f  [ 1 53 lshift ] literal s>f f/  boxed-float ;

toolkit

: random-below  ( n -- u )  \ A random integer from 0 to n-1.
  random-cell um* nip ;

private

: roll-one  ( x -- x' )
  >integer  dup 0< if  domain-error  then
  ?dup if  random-below origin +  else  random-fraction  then ;

toolkit

: roll-dice  ( ⍵ -- r )  \ ? A random one of the first ⍵ indices; for 0, a float between 0 and 1.
  dup array? if  seeded-counter origin (roll) if  dup size count-on exit  then  2drop  then
  ['] roll-one uperv ;

;wordlists
