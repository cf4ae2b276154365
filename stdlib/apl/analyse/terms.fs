\ The analysis of a function, and the questions that it answers.
\
\ The analysis has the function's result as a term: a tree of calls of primitives, with the arguments
\ as its leaves. Names, parentheses, dfns, trains and the operators that only steer arguments have
\ all gone from it. So {⍺+⍵}, {(⍺+⍵)}, {s←⍺ ⋄ s+⍵} and ⊣+⊢ have the same term.
\ Any other operator is called in the term, with the analysis of each function operand in its place.

require apl/read/exports.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/analyse/

0
  value: analysed-function
  value: pure?         \ Does the function do nothing but give its result?
  value: result-term   \ 0 unless the term is all that the function computes.
  value: ⍺-leaf        \ 0 for a monadic call.
  value: ⍵-leaf
  value: calls-made    \ a list of terms
  value: opaque?       \ Has it computed something that has no term?
constant /analysis

: >operand-node  ( analysis -- node )  #analysed #function leaf ;

: operand-analysis  { term text u -- analysis|0 }  \ If the term is a monadic call of that operator, its left operand's.
  term call>left 0=  term call>function text u derived-by? and  dup if  drop term call>function derived>left  then
  dup #analysed kind? if  analysed>analysis  else  drop 0  then ;

: integer-term?  ( term|0 -- f )  dup constant? if  constant>value integer?  else  drop false  then ;
: call-term?  ( term -- f )  #call kind? ;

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

: equal-primitive  { analysis -- xt|0 }  \ The analysis may be 0.
  analysis 0= if  0 exit  then
  analysis result-term  analysis ⍺-leaf  analysis ⍵-leaf { term ⍺ ⍵ }
  term 0= if  0 exit  then
  term ⍺ = if  ['] left exit  then  term ⍵ = if  ['] right exit  then
  term call-term? 0= if  0 exit  then
  term call>left ⍺ =  term call>right ⍵ = and if  term called-xt exit  then
  term call>left ⍵ =  term call>right ⍺ = and if  term called-xt mirrors find-entry if  exit  then  then  0 ;


\ Does it work on each row by itself, whatever the rank of ⍵? A reduction or a scan counts only if a
\ primitive does its work, since any other is quicker on bundles. A term has one of these forms.

0  one-of #other-form  one-of #scalar-form  one-of #item-per-item  one-of #item-per-row  drop

: paired-form  { a b -- form }  \ Of a scalar function of two terms.
  a #scalar-form = if  b exit  then  b #scalar-form = a b = or if  a  else  #other-form  then ;

: along-rows?  { term left-form -- f }  \ Is it a scan, a reversal, or a rotation of all rows alike?
  term call>left if  term called-xt ['] rotate-last =  left-form #scalar-form = and
  else  term called-xt ['] reverse-last =  term s" \" operand-analysis equal-primitive 0<> or  then ;

: row-form  { term ⍵ -- form }
  term ⍵ = if  #item-per-item exit  then
  term constant? if  term constant>value simple? #scalar-form and exit  then
  term call-term? 0= if  #other-form exit  then
  term call>left ⍵ recurse  term call>right ⍵ recurse { left-form form }
  term called-xt scalar-function? if  left-form form paired-form exit  then
  term called-xt monadic-scalar? if  form exit  then
  form #item-per-item <> if  #other-form exit  then
  term left-form along-rows? if  form exit  then
  term s" /" operand-analysis  dup if  analysed-function #primitive kind?  then  #item-per-row and ;

: row-wise?  ( analysis -- f )  dup result-term swap ⍵-leaf row-form  #item-per-item >= ;

;wordlists
