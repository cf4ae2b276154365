\ Scan and n-wise reduction, and these and reduction along any axis.

require each.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

import (scan-along)  ( a k function -- r true | a k function false )

\ The functions that are associative, each with a test of the arguments for which it is.

side-table associatives

: associative:  ( test "names" -- )  begin  parse-name dup while  find-name over associatives entry,  repeat  2drop drop ;

:noname  ( ⍵ -- f )  drop true ;          associative: plus times maximum minimum logical-and logical-or left right
:noname  ( ⍵ -- f )  flattened boolean? ;  associative: equal unequal
' all-lists?                               associative: catenate catenate-first

: associative?  ( ⍵ xt -- f )  associatives find-entry if  execute  else  drop false  then ;


\ Reductions that only pick or group the items.

: catenated  { a k joiner -- r true | false }
  a nested? 0=  a k axis 1 > and if  a k to-end split true exit  then
  a vector? a leads-with-array? and 0= if  false exit  then
  a joiner execute if  enclose true  else  drop false  then ;

' left            :noname  0 swap cell-along true ;             reducers entry,
' right           :noname  2dup axis 1- swap cell-along true ;  reducers entry,
' catenate        :noname  ['] joined-columns catenated ;       reducers entry,
' catenate-first  :noname  ['] joined-cells catenated ;         reducers entry,


\ Scan.

: running-scan  { ⍵ even odd -- r }   \ The total takes in items at even and at odd positions by two functions.
  ⍵ shape new-array  ⍵ last-axis { r length }
  ⍵ size 0 do
    ⍵ i item  length 0 do
      i if  ⍵ i j + item  i 1 and if  odd  else  even  then  execute  then  dup r i j + item!
    loop  drop
  length +loop  r finish ;

: plain-scan  { ⍵ xt -- r }
  ⍵ shape new-array { r }
  ⍵ size 0 do  i ⍵ last-axis mod { n }  ⍵ i n - n 1+ xt fold-right  r i item!  loop  r finish ;

: alternating  { ⍵ -- ⍵' }  ⍵  ⍵ shape  ⍵ last-axis 1 -1 pair reshape  reshape  times ;

: divisors?  ( ⍵ -- f )  dup uniform-numbers? if  0 contains 0=  else  drop false  then ;

: scan-by-kernel  { ⍵ k xt -- r true | false }
  xt scalar-function? dup if  drop  ⍵ k xt function-of (scan-along)  dup 0= if  nip nip nip  then  then ;

: scan-last  { ⍵ xt -- r }
  ⍵ last-axis 2 <  ⍵ empty? or if  ⍵ exit  then
  ⍵ ⍵ final-axis xt scan-by-kernel if  exit  then
  ⍵ xt associative? if  ⍵ xt xt running-scan exit  then
  xt ['] minus = if  ⍵ flattened numeric? if  ⍵ alternating ['] plus recurse exit  then  then
  xt ['] divide = if  ⍵ divisors? if  ⍵ ['] times xt running-scan exit  then  then
  ⍵ xt plain-scan ;

: scan-along  { ⍵ k xt -- r }
  k ⍵ final-axis = if  ⍵ xt scan-last exit  then
  ⍵ k xt scan-by-kernel 0= if  ⍵ k to-end  xt scan-last  k from-end  then ;

: scan-first  ( ⍵ xt -- r )  0 swap scan-along ;


\ N-wise reduction folds shifted sections of the whole argument, so that the kernels do the work.

: empty-windows  { ⍵ k xt -- r }
  ⍵ shape k ⍵ k axis 1+ with-item  ⍵ fill-item xt identity-for enclose  reshape ;

: folded-windows  { ⍵ n k windows xt -- r }   \ A negative n takes each window backwards.
  n abs 0 do
    ⍵ k  n 0< if  i  else  n i - 1-  then  windows section-along
    i if  swap xt each2  then
  loop ;

8 constant widest-folded

\ A wide window of an associative function is two of half the width, and perhaps one more item.
: doubled-windows  { ⍵ n k xt -- r }
  ⍵ k axis n - 1+ { windows }
  n 1 = if  ⍵ exit  then
  ⍵ n 2/ k xt recurse { halves }
  halves k 0 windows section-along  halves k n 2/ windows section-along  xt each2
  n 1 and if  ⍵ k n 1- windows section-along  xt each2  then ;

: doubling?  { ⍵ n xt -- f }
  n widest-folded >  n abs widest-folded > xt scalar-function? and  or  dup if  drop  ⍵ xt associative?  then ;

: slices?  { ⍵ n xt -- f }  xt ['] catenate =  ⍵ vector? and  n 1 > and  dup if  drop  ⍵ nested? 0=  then ;

: n-wise-along  { ⍺ ⍵ k xt -- r }
  ⍵ at-least-vector to ⍵  ⍺ >integer { n }
  ⍵ k axis n abs - 1+ { windows }
  windows 0< if  s" the window is longer than the argument" #length apl-error  then
  n 0= if  ⍵ k xt empty-windows exit  then
  ⍵ n xt slices? if  ⍵  windows integers dup n plus  (cut) if  exit  then  2drop drop  then
  ⍵ n xt doubling? windows 0> and if  ⍵ n abs k xt doubled-windows  else  ⍵ n k windows xt folded-windows  then ;

: n-wise-first  ( ⍺ ⍵ xt -- r )  0 swap n-wise-along ;
: n-wise-last   ( ⍺ ⍵ xt -- r )  over final-axis swap n-wise-along ;


\ With an axis.

: with-axis  ( ⍵ k xt -- ⍵ position xt )  >r  over swap axis-of  r> ;

: reduce-axis  ( ⍵ k xt -- r )    with-axis reduce-along ;
: scan-axis    ( ⍵ k xt -- r )    with-axis scan-along ;
: n-wise-axis  ( ⍺ ⍵ k xt -- r )  with-axis n-wise-along ;

;wordlists
