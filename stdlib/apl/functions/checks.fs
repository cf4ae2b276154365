\ Checks on arguments, and errors whose details say what was wrong with them.

require common.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: fault  ( x y c-addr u code -- )  \ In the text, each % stands for the next value and $ for its shape.
  { x y text length code }
  clear-detail  y x
  length 0 do
    text i + c@ case
      '%' of  +value  endof
      '$' of  +shape  endof
      text i + 1 +text
    endcase
  loop  code raise ;

: checked-vector  ( a -- v )
  dup rank 1 > if  0 s" shape $ where a scalar or a vector is needed" #rank fault  then  at-least-vector ;

: disagree  ( a b -- )  over rank over rank = if  length-error  else  rank-error  then ;

: with-axes  ( a -- a )
  dup scalar? if  0 s" a scalar where an axis is needed" #rank fault  then ;

: whole-numbers  ( a -- v )  checked-vector >integers ;

: natural  ( x -- n )  >integer  dup 0< if  domain-error  then ;

: naturals  ( a -- a' )
  >integers  dup empty? 0= if  dup least natural drop  then ;

: first-failing  ( a xt -- x )  \ Or a itself, if no item fails the test.
  { a test }  a size 0 ?do  a i item  dup test execute 0= if  unloop exit  then  drop  loop  a ;

: numbers  ( a -- a )
  dup numeric? if  exit  then
  dup empty? if  0 fill-like exit  then
  ['] number? first-failing 0 s" % is not a number" #domain fault ;

: only-number  ( a -- x )  numbers  dup size 1 <> if  domain-error  then  first ;

: characters  ( a -- a )
  dup textual? over empty? or if  exit  then
  ['] character? first-failing 0 s" % is not a character" #domain fault ;

;wordlists
