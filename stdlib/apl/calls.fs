\ From trees to Forth: applying a function, whether it is a primitive, a train or derived by an operator.
\ The functions here are closed, and the arguments are on the stack when the compiled code runs.

require dfns.fs
require operators.fs
require purity.fs

also arrays  also apl-functions  also apl-translator  private

: complain,  ( node c-addr u -- )  #syntax 3 roll place fault, ;

: either,  ( valence monadic-xt dyadic-xt -- )  rot dyadic? if  nip  else  drop  then  compile, ;


\ Primitives, and the Forth words given to apl: .

: primitive-xt  ( primitive valence -- xt|0 )  dyadic? if  part2  else  part1  then ;

: wrong-valence,  ( function valence -- )
  dyadic? if  s" the function takes no left argument"  else  s" the function needs a left argument"  then
  complain, ;

: primitive,  { function valence -- }
  function valence primitive-xt ?dup if  function mark,  compile,  else  function valence wrong-valence,  then ;

: foreign,  { function valence -- }
  function part1 postpone literal  function mark,  valence ['] call-monadic ['] call-dyadic either, ;


\ Trains.

: fork,  { left middle right valence -- }
  left array-node? if  right valence apply,  left array,  else
    valence ['] dup ['] 2dup either,  right valence apply,
    valence ['] swap ['] -rot either,  left valence apply,
  then
  postpone swap  middle dyadic apply, ;

: atop,  ( f g valence -- )  apply,  monadic apply, ;

: train,  { function valence -- }
  function part1 if  function parts valence fork,  else  function part2 function part3 valence atop,  then ;


\ An operator gets its function as an execution token: a primitive's own, if it is one, so that
\ the operator can tell which kernel does the same work.

: function-xt  { function valence -- xt }
  function #primitive kind? if  function valence primitive-xt ?dup if  exit  then  then
  function #dfn kind? if  function valence instance-of >xt @ exit  then
  begin-word { xt }  function valence apply,  end-word  xt ;

:noname  ( function valence -- )  function-xt postpone literal ; is xt,

: derived,  { function valence -- }  function valence  function part2 part1 execute ;

: evaluate,  { function valence -- }
  function array-node? if  function s" a function is needed here" complain, exit  then
  function valence  function dfn? if  dfn, exit  then
  function kind case
    #primitive of  primitive,  endof
    #foreign   of  foreign,  endof
    #train     of  train,  endof
    #derived   of  derived,  endof
  endcase ;


\ The operators. Each of these words compiles a call of a derived function.

: left-xt,   ( derived valence -- )  swap part1 swap xt, ;
: right-xt,  ( derived valence -- )  swap part3 swap xt, ;

: each,  { derived valence -- }
  derived valence left-xt,  derived mark,  valence ['] each1 ['] each2 either, ;

: fold,  { derived valence monadic-xt dyadic-xt -- }
  valence dyadic? dyadic-xt 0= and if  derived valence wrong-valence, exit  then
  derived dyadic left-xt,  derived mark,  valence monadic-xt dyadic-xt either, ;

: reduce-last,   ( derived valence -- )  ['] reduce-last  ['] n-wise-last  fold, ;
: reduce-first,  ( derived valence -- )  ['] reduce-first ['] n-wise-first fold, ;
: scan-last,     ( derived valence -- )  ['] scan-last  0 fold, ;
: scan-first,    ( derived valence -- )  ['] scan-first 0 fold, ;

: outer,  { derived valence -- }
  valence dyadic? 0= if  derived valence wrong-valence, exit  then
  derived dyadic left-xt,  derived mark,  postpone outer ;

: inner,  { derived valence -- }
  valence dyadic? 0= if  derived valence wrong-valence, exit  then
  derived dyadic left-xt,  derived dyadic right-xt,  derived mark,  postpone inner ;

: commute,  { derived valence -- }
  derived part1 array-node? if  valence ['] drop ['] 2drop either,  derived part1 array, exit  then
  valence ['] dup ['] swap either,  derived part1 dyadic apply, ;

: compose,  { derived valence -- }
  derived operands { f g }
  f function? g function? and if  g monadic apply,  f valence apply, exit  then
  valence dyadic? if  derived valence wrong-valence, exit  then
  f function? if  g array,  f  else  f array,  postpone swap  g  then  dyadic apply, ;

: rank,  { derived valence -- }
  derived part3 function? if  derived operands valence atop, exit  then
  derived valence left-xt,  derived part3 array,
  derived mark,  valence ['] at-rank1 ['] at-rank2 either, ;

: power,  { derived valence -- }
  derived valence left-xt,
  derived part3 function? if
    derived dyadic right-xt,  derived mark,  valence ['] until1 ['] until2 either,
  else
    derived part3 array,  derived mark,
    valence  derived part1 pure? if  ['] pure-repeat1  else  ['] repeat1  then  ['] repeat2 either,
  then ;

\ Are the tokens these glyphs, from the right?
: spell?  { tokens text u -- f }
  begin  tokens 0<> u 0<> and while
    tokens head  text  text u x-size  symbol names? 0= if  false exit  then
    tokens tail to tokens  text u +x/string to u to text
  repeat  tokens u or 0= ;

: built-in?  ( c-addr u -- f )  symbol meaning #foreign kind? 0= ;

\ Is it {+/,⍵}, for which there is a kernel?
: window-sum?  { function -- f }
  function #dfn kind? 0= if  false exit  then
  function part1 length 1 <> if  false exit  then
  function part1 head  dup guard 0=  swap body s" ⍵,/+" spell?  and
  s" +" built-in? and  s" /" built-in? and  s" ," built-in? and ;

: stencil,  { derived valence -- }
  valence dyadic? if  derived valence wrong-valence, exit  then
  derived part3 function? if  derived s" the window sizes must be an array" complain, exit  then
  derived part1 window-sum? if  derived part3 array,  derived mark,  postpone stencil-sum exit  then
  derived dyadic left-xt,  derived part3 array,  derived mark,  postpone stencil ;


\ A dfn that only assigns shows no result, even when it is applied to each item.

: quiet-dfn?  ( function -- f )  dup #dfn kind? if  part1 ['] assigns? every?  else  drop false  then ;

: quiet?  { function -- f }
  function #derived kind?  dup if
    drop  function part2 part1 ['] each, =  function part1 quiet-dfn? and
  then ;

:noname  { function mode -- }
  function dfn? if  function mode dfn, exit  then
  function mode valence evaluate,
  mode shown? if  function quiet? if  postpone drop  else  postpone show-value  then  then ; is apply,

previous previous previous  public
