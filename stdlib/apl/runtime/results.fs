\ The words that translated code calls for results, indexing, assignment and Forth functions.

require errors.fs
require trail.fs
require apl/display/exports.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator apl/runtime/

defer show-value  ( x -- )   ' display is show-value


\ Where a result is optional, a function still leaves one cell, and says here what it is.
\ ⍎ may even leave the tree of a function.

0  one-of #loud  one-of #shy  one-of #absent  one-of #functional  one-of #shy-functional  drop
#loud value manner

: loud     ( -- )    #loud to manner ;
: shy      ( -- )    #shy to manner ;
: nothing  ( -- x )  #absent to manner  0 ;

: functional?  ( -- f )  manner #functional >= ;

: needed  ( x -- x )
  manner #absent = if  s" the function gave no result" #value apl-error  then
  functional? if  s" a function from ⍎ is supported only in (⍎…) and f←⍎…" #nonce apl-error  then ;

\ → only notes a line. A traditional function goes there when the statement has ended.

-1 constant nowhere
nowhere value destination

: branch  ( ⍵ -- r )  dup empty? if  drop  else  checked-vector first >integer 0 max to destination  then  nothing ;


\ Subscripts are evaluated from the right, before the array, so the first one is nearest the top.

: in-order  ( in … i1 array n -- array i1 … in n )
  dup >r case  1 of  swap  endof  2 of  swap rot  endof  1+ 1 ?do  i roll  loop  0  endcase  r> ;

: subscript  ( in … i1 array n -- r )  in-order index ;
: replace    ( new in … i1 array n -- array' )  in-order amend ;

: modify  ( operands in … i1 array n xt -- array' )
  { xt }  in-order addressed { operands array places }
  operands places fitting  array places xt modify-at ;

: stack-up  ( v -- a )  ['] at-least-vector map mixed ;   \ [a ⋄ b]


\ Assignment.

\ The part of x that goes to the i-th of n names.
: portion  { x i n -- x' }
  x size 1 = if  x first exit  then
  x rank 1 > if  n integers x rank-error  then
  x size n <> if  n integers x length-error  then
  x i item ;

: assign  ( x symbol -- )  dup variable-node over >meaning !  >value ! ;

: late-value  { symbol -- x }
  symbol >meaning @ #global kind? if  symbol >value @ exit  then
  symbol spelling  symbol >meaning @ if  s"  was not yet a function when this was translated" #nonce
  else  s"  has no value" #value  then  >r joined r> apl-error ;

\ A function that outlives its statement keeps the values that its array operands have now.
: frozen  { node -- node' }
  node #box kind? if  node box>value constant-node exit  then
  node compound? 0= if  node exit  then
  node parts  3 0 do  rot recurse  loop { x1 x2 x3 }
  node parts x3 = swap x2 = and swap x1 = and if  node  else  x1 x2 x3 node remade  then ;

: define  ( function symbol -- )  0 over >value !  swap frozen swap >meaning ! ;

: name-result  ( x symbol -- )  functional? if  define  else  swap needed swap assign  then ;

: localise  ( symbol -- )  dup >value save-on-trail  >meaning save-on-trail ;


\ A Forth word does not say how many arguments it takes, so the stack is checked after it.

: checked-call  ( i*x xt n -- r )
  depth swap - 1- >r  execute  depth r> <>
  if  s" the Forth word does not take this number of arguments" #syntax apl-error  then ;

: call-monadic  ( ⍵ xt -- r )    swap own swap  1 checked-call own ;
: call-dyadic   ( ⍺ ⍵ xt -- r )  rot own rot own rot  2 checked-call own ;

;wordlists
