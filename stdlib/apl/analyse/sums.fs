\ Does a function sum its argument? That can depend on ⎕ML and ⎕IO, so it is asked when the function runs.
\
\ The words here follow an array of numbers that has the same total as ⍵. They know it by two ranks: its
\ own, and that of its items, which is 0 if it is simple. Both are -1 once the total may be another.
\ The function sums ⍵ if both end as 0.

require terms.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/analyse/

-1 -1 2constant total-lost

defer ranks-after  ( rank analysis -- outer inner )   \ Of the result, for a simple ⍵ of that rank.

: one-less  ( rank -- rank' )  1- 0 max ;

: first-ranks  { outer inner -- outer' inner' }  outer if  total-lost  else  inner 0  then ;
: mixed-ranks  ( outer inner -- outer' inner' )  + 0 ;
: split-ranks  { outer inner -- outer' inner' }  inner if  total-lost  else  outer one-less  outer 1 min  then ;

: monadic-ranks  { outer inner xt -- outer' inner' }
  xt case
    ['] ravel          of  1 inner  endof
    ['] as-table       of  2 inner  endof
    ['] reverse-last   of  outer inner  endof
    ['] reverse-first  of  outer inner  endof
    ['] transpose      of  outer inner  endof
    ['] split          of  outer inner split-ranks  endof
    ['] enclose        of  inner if  total-lost  else  0 outer  then  endof
    ['] enlist         of  migration if  1 0  else  total-lost  then  endof
    ['] mix            of  outer inner  migration 2 < if  mixed-ranks  else  first-ranks  then  endof
    ['] disclose       of  outer inner  migration 2 < if  first-ranks  else  mixed-ranks  then  endof
    total-lost rot
  endcase ;

: dyadic-ranks  { outer inner term -- outer' inner' }
  term call>left  term called-xt { ⍺ xt }
  ⍺ constant? 0= if  total-lost exit  then
  xt ['] rotate-last =  xt ['] rotate-first = or  ⍺ integer-term? and if  outer inner exit  then
  xt ['] decode =  ⍺ constant>value 1 = and  inner 0= and if  outer one-less 0 exit  then
  xt ['] reshape =  ⍺ constant>value zilde match? and  outer 0= and if  0 inner  else  total-lost  then ;

\ Operators.

: without-axis-term  { term rank -- term'|0 }  \ A call with an axis as the same call without it, if the axis exists.
  term call>function { function }
  function s" []" derived-by? 0= if  term exit  then
  function derived>right integer-term?  dup if  drop function derived>right constant>value origin - rank u<  then
  dup if  drop  0 function derived>left 0 term remade  then ;

: reducer  { term -- xt|0 }  \ The primitive that a reduction puts between the items. The term may be 0.
  term dup if  s" /" operand-analysis  term s" ⌿" operand-analysis or  equal-primitive  then ;

: each-ranks  { outer inner analysis -- outer' inner' }
  inner analysis ranks-after  0= if  outer swap  else  drop total-lost  then ;

: cell-ranks  { outer term analysis -- outer' inner' }  \ For ⍤ on a simple array.
  term call>function derived>right { k }
  k integer-term? dup if  drop k constant>value 0>=  then  0= if  total-lost exit  then
  k constant>value outer min { cell-rank }
  cell-rank analysis ranks-after  0= if  outer cell-rank - + 0  else  drop total-lost  then ;

: operator-ranks  { outer inner term -- outer' inner' }
  term outer without-axis-term reducer ['] plus = if  outer one-less inner exit  then
  term reducer ['] catenate =  outer 1 = and  inner 1 = and if  0 1 exit  then
  term s" ¨" operand-analysis ?dup if  outer inner rot each-ranks exit  then
  term s" ⍤" operand-analysis  inner 0= and ?dup if  outer term rot cell-ranks  else  total-lost  then ;

: term-ranks  { term ⍵ rank -- outer inner }
  term ⍵ = if  rank 0 exit  then
  term call-term? 0= if  total-lost exit  then
  term call>right ⍵ rank recurse  over 0< if  exit  then
  term call>left if  term dyadic-ranks exit  then
  term called-xt ?dup if  monadic-ranks  else  term operator-ranks  then ;

:noname  { rank analysis -- outer inner }  analysis result-term  analysis ⍵-leaf  rank term-ranks ; is ranks-after

: sums?  ( rank analysis -- f )  ranks-after or 0= ;

;wordlists
