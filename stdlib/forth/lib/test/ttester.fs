\ Tests in the usual notation. A failed one prints its line, and is counted in `#errors`.
\
\     t{ 1 2 swap -> 2 1 }t

base @ decimal

variable #errors  ( -- addr )  \ The variable that counts the failed tests.
variable verbose  ( -- addr )  \ The variable that tells whether `testing` prints its line.
variable error-xt  ( -- addr )  \ The variable that holds what `error` executes.
fvariable rel-near  ( -- addr )  \ The relative difference that `set-near` allows.
fvariable abs-near  ( -- addr )  \ The absolute difference that `set-near` allows.
true constant has-floating  ( -- flag )  \ There are floats.
true constant has-floating-stack  ( -- flag )  \ They have a stack of their own.
true value exact?  ( -- flag )  \ Tell whether floats must be equal bit for bit.
1e-12 rel-near f!

: set-exact  ( -- )  \ Let floats pass only if they are equal bit for bit.
  true to exact? ;
: set-near  ( -- )  \ Let floats pass if they are within `rel-near` or `abs-near`.
  false to exact? ;
: fexactly=  ( r1 r2 -- flag )  \ Tell whether two floats are equal bit for bit.
  0e f~ ;
: fabs=  ( r1 r2 -- flag )  \ Tell whether two floats are within `abs-near`.
  abs-near f@ f~ ;
: frel=  ( r1 r2 -- flag )  \ Tell whether two floats are within `rel-near`.
  rel-near f@ fnegate f~ ;
: fnearly=  {: f: a f: b -- flag :}  \ Tell whether two floats are equal or near.
  a b fexactly=  a b fabs= or  a b frel= or ;
: fconf=  ( r1 r2 -- flag )  \ Compare two floats as the tests do.
  exact? if  fexactly=  else  fnearly=  then ;

variable start-depth  ( -- addr )  \ The depth of the data stack at `t{`.
variable start-fdepth  ( -- addr )  \ That of the float stack.
variable actual-depth  ( -- addr )  \ The depth of the data stack at `->`.
variable actual-fdepth  ( -- addr )  \ That of the float stack.

: empty-stack  ( i*x -- )  \ Make both stacks as deep as they were at `t{`.
  begin  depth start-depth @ >  while  drop  repeat    begin  depth start-depth @ <  while  0  repeat
  begin  fdepth start-fdepth @ >  while  fdrop  repeat  begin  fdepth start-fdepth @ <  while  0e  repeat ;
: error1  ( i*x c-addr u -- )  \ Print a message and the line at hand, and give up the test.
  type source type cr  1 #errors +!  empty-stack ;
' error1 error-xt !

get-current  wordlist dup >order set-current

256 constant max-results
create results  max-results cells allot
create float-results  max-results floats allot

: fail  ( i*x c-addr u -- )  error-xt @ execute ;
: #results  ( -- n )  actual-depth @ start-depth @ - ;
: #float-results  ( -- n )  actual-fdepth @ start-fdepth @ - ;

: check-cells  ( i*x -- )
  depth actual-depth @ <> if  s" WRONG NUMBER OF RESULTS: " fail exit  then
  true  #results 0 +do  swap results i cells + @ = and  loop
  0= if  s" INCORRECT RESULT: " fail  then ;
: check-floats  ( r ... -- )
  fdepth actual-fdepth @ <> if  s" WRONG NUMBER OF FP RESULTS: " fail exit  then
  true  #float-results 0 +do  float-results i floats + f@ fconf= and  loop
  0= if  s" INCORRECT FP RESULT: " fail  then ;

: check-results  ( i*x -- )  #errors @ >r  check-cells  #errors @ r> = if check-floats then ;

\ Where floats share the data stack, the end of a test spells the kinds of its results: `rx}t`.
: spell  {: pattern length -- c-addr u :}
  <#  s" }t" holds  length 0 do  pattern i rshift 1 and if 'r' else 'x' then hold  loop  0 0 #> ;
: spelled-ends  ( -- )
  5 1 do  1 i lshift 0 do  i j spell nextname ['] check-results alias  loop loop ;

set-current

: t{  ( -- )  \ Start a test.
  depth start-depth !  fdepth start-fdepth ! ;
: ->  ( i*x -- )  \ Take the results of a test.
  depth actual-depth !  fdepth actual-fdepth !
  #results #float-results max max-results > abort" a test has more than 256 results"
  #results 0 +do  results i cells + !  loop  #float-results 0 +do  float-results i floats + f!  loop ;
: }t  ( i*x -- )  \ Compare the results with these.
  check-results ;
: testing  ( "text" -- )  \ Skip the rest of the line, and print the line if `verbose` is set.
  verbose @ if  source type cr  then  source nip >in ! ;
: error  ( i*x c-addr u -- )  \ Report a failed test.
  fail ;

spelled-ends  previous  base !
