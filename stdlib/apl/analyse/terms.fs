\ The analysis of a function, and the questions that it answers.
\
\ The analysis has the function's result as a term: a tree of calls of primitives, with the arguments
\ as its leaves. Names, parentheses, dfns, trains and the operators that only steer arguments have
\ all gone from it. So {⍺+⍵}, {(⍺+⍵)}, {s←⍺ ⋄ s+⍵} and ⊣+⊢ have the same term.

require apl/read/exports.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/analyse/

0
  value: pure?         \ Does the function do nothing but give its result?
  value: result-term   \ 0 unless the term is all that the function computes.
  value: ⍺-leaf        \ 0 for a monadic call.
  value: ⍵-leaf
  value: calls-made    \ a list of terms
  value: opaque?       \ Has it computed something that has no term?
constant /analysis

: call-term?  ( term -- f )  #call kind? ;
: monadic-call?  ( term -- f )  dup call-term? if  call>left 0=  else  drop false  then ;

: called-xt  { term -- xt|0 }  \ The word of the primitive function that a term calls.
  term call>function  dup #primitive kind? 0= if  drop 0 exit  then
  term call>left if  primitive>dyadic  else  primitive>monadic  then ;


\ Does it equal a dyadic primitive?

side-table mirrors   \ For a primitive's word, the one that gives the same when the arguments are swapped.

: symmetric:  ( "names" -- )  begin  parse-name dup while  find-name dup mirrors entry,  repeat  2drop ;
: mirrored:  ( "name" "name" -- )  ' '  2dup mirrors entry,  swap mirrors entry, ;

symmetric: plus times maximum minimum logical-and logical-or logical-nand logical-nor equal unequal
mirrored: less greater
mirrored: less-or-equal greater-or-equal

: equal-primitive  { analysis -- xt|0 }
  analysis result-term  analysis ⍺-leaf  analysis ⍵-leaf { term ⍺ ⍵ }
  term 0= if  0 exit  then
  term ⍺ = if  ['] left exit  then  term ⍵ = if  ['] right exit  then
  term call-term? 0= if  0 exit  then
  term call>left ⍺ =  term call>right ⍵ = and if  term called-xt exit  then
  term call>left ⍵ =  term call>right ⍺ = and if  term called-xt mirrors find-entry if  exit  then  then  0 ;


\ Does it work on each row by itself, whatever the rank of ⍵? A term may have one of these forms.

0  one-of #other-form  one-of #scalar-form  one-of #item-per-item  one-of #item-per-row  drop

: paired-form  { a b -- form }  \ Of a scalar function of two terms.
  a #scalar-form = if  b exit  then  b #scalar-form = a b = or if  a  else  #other-form  then ;

: along-rows?  { term left-form -- f }  \ Is it a scan, a reversal, or a rotation of all rows alike?
  term call>left if  term called-xt ['] rotate-last =  left-form #scalar-form = and
  else  term called-xt ['] reverse-last =  term call>function s" \" derived-by? or  then ;

: row-form  { term ⍵ -- form }
  term ⍵ = if  #item-per-item exit  then
  term constant? if  term constant>value simple? #scalar-form and exit  then
  term call-term? 0= if  #other-form exit  then
  term call>left ⍵ recurse  term call>right ⍵ recurse { left-form form }
  term called-xt scalar-function? if  left-form form paired-form exit  then
  term called-xt monadic-scalar? if  form exit  then
  form #item-per-item <> if  #other-form exit  then
  term left-form along-rows? if  form exit  then
  term monadic-call?  term call>function s" /" derived-by? and  #item-per-row and ;

: row-wise?  ( analysis -- f )  dup result-term swap ⍵-leaf row-form  #item-per-item >= ;


\ Does it sum ⍵? That can depend on ⎕ML and ⎕IO, so it is asked when the function runs. The words here
\ follow the rank of an array of numbers that has the same total as ⍵. It is -1 once the total is lost.

: sum-operator?  { function -- f }
  function s" /" derived-by?  function s" ⌿" derived-by? or  function operands drop #primitive kind? and
  dup if  drop function derived>left primitive>dyadic ['] plus =  then ;

: integer-term?  ( term -- f )  dup constant? if  constant>value integer?  else  drop false  then ;

: sum-on-axis?  { function rank -- f }
  function s" []" derived-by? 0= if  false exit  then
  function derived>left sum-operator?  function derived>right integer-term? and
  dup if  drop function derived>right constant>value origin - rank u<  then ;

: takes-one?  ( term -- f )  call>left  dup integer-term? if  constant>value 1 =  else  drop false  then ;

: rank-after  { term rank -- rank' }
  term call>left if  term called-xt ['] decode =  term takes-one? and if  rank 1- 0 max  else  -1  then  exit  then
  term call>function sum-operator?  term call>function rank sum-on-axis? or if  rank 1- 0 max exit  then
  term called-xt case
    ['] ravel          of  1  endof
    ['] enlist         of  migration if  1  else  -1  then  endof
    ['] reverse-last   of  rank  endof
    ['] reverse-first  of  rank  endof
    ['] transpose      of  rank  endof
    ['] disclose       of  rank 0<>  endof
    -1 swap
  endcase ;

: rank-left  { term ⍵ rank -- rank' }
  term ⍵ = if  rank exit  then
  term call-term? 0= if  -1 exit  then
  term call>right ⍵ rank recurse  dup 0>= if  term swap rank-after  then ;

: sums?  { rank analysis -- f }  analysis result-term  analysis ⍵-leaf  rank rank-left 0= ;

;wordlists
