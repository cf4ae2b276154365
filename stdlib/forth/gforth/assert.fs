\ gforth's assertions. The code up to the closing parenthesis must leave a true flag:
\
\     : half  ( n1 -- n2 )  assert( dup 1 and 0= )  2/ ;

require forth/string.fs
require files.fs

variable assert-level  ( -- addr )  \ Assertions above this level are not compiled; it starts at 1.
1 assert-level !

wordlists: wordlist

: check  ( flag c-addr u -- )  rot if  2drop  else  error  then ;
: assertion  ( level -- )  assert-level @ > if  postpone (  then ;
: failure-text  ( -- c-addr u )  \ On the heap.
  sourcefilename s" :" s+  sourceline# 0 <# #s #> append  s" : failed assertion" append ;

public

: assert0(  ( -- )  \ Begin an assertion that is always worth its cost.
  0 assertion ; immediate compile-only
: assert1(  ( -- )  \ Begin an ordinary assertion.
  1 assertion ; immediate compile-only
: assert2(  ( -- )  \ Begin an assertion for debugging.
  2 assertion ; immediate compile-only
: assert3(  ( -- )  \ Begin a slow assertion.
  3 assertion ; immediate compile-only
: assert(  ( -- )  \ Begin an ordinary assertion.
  1 assertion ; immediate compile-only
: )  ( flag -- )  \ End an assertion, which throws unless the flag is true.
  failure-text  2dup postpone sliteral  drop free throw  postpone check ; immediate compile-only

;wordlists
