\ Each and reduction. Any word can be the operand; where it is a scalar function, whole arrays go to
\ the kernels at once.

require structure.fs

wordlists: arrays array-helpers

import (reduce-along)  ( a k function -- r true | a k function false )
import (scan)  ( a length function -- r true | a length function false )

toolkit

: each1  ( ⍵ xt -- r )  \ ¨ Apply xt to each item.
  over (new-like) { a xt r }
  r size 0 ?do  a i item  xt execute  r i item!  loop  r finish ;

: each2  ( ⍺ ⍵ xt -- r )  \ ¨ Apply xt to each pair of items.
  dup scalar-function? if  execute exit  then
  -rot conform  2dup larger (new-like) { xt a b r }
  r size 0 ?do  a i spread  b i spread  xt execute  r i item!  loop  r finish ;

private

: fold-right  ( a from n xt -- x )  \ Reduce a run of one item or more.
  { a from n xt }  from n + 1- { last }
  a last item  n 1 ?do  a last i - item  swap xt execute  loop ;

: reduce-rows  ( a shape xt -- r )
  swap new-array  2 pick last-axis { a xt r length }
  r size 0 ?do  a  i length *  length xt fold-right  r i item!  loop  r finish ;

side-table identity-makers   \ Words ( fill -- x ), for the functions whose identity is no scalar.

: identity-for  ( fill xt -- x )
  dup identity-makers find-entry if  nip execute exit  then
  identity-item  over simple? if  nip  else  swap dup equal times  then ;

: reduce-nothing  { shape a xt -- r }  \ The reduction of an empty array.
  shape new-array empty? if  shape a  else  shape  a fill-item xt identity-for enclose  then  reshape ;

: reduce-cells  { a k xt -- r }
  a k axis 1- { last }
  a last k cell-along  last 0 ?do  a last i - 1- k cell-along  swap xt each2  loop ;

side-table reducers   \ Words ( a k -- r true | false ), for the functions that need no call for each item.

: by-reducer  { a k xt -- r true | false }  xt reducers find-entry if  a k rot execute  else  false  then ;

: without-axis  { a k -- shape }  a rank 0 do  i k <> if  a i axis  then  loop  a rank 1- strand ;

: reduce-along  { a k xt -- r }
  a scalar? if  a exit  then
  a vector? a empty? 0= and if
    a leads-with-array? if  a k xt by-reducer if  exit  then  true  else  a size few <=  then
    if  a 0 a size xt fold-right enclose exit  then
  then
  xt scalar-function? if
    a k layer-axis if  a layers swap xt recurse  a leading? stacked exit  then
    a k xt function-of (reduce-along) if  exit  then  2drop drop
  then
  a empty? if  a k without-axis a xt reduce-nothing exit  then
  a k xt by-reducer if  exit  then
  k a rank 1- = if  a  a k without-axis  xt reduce-rows  else  a k xt reduce-cells  then ;

toolkit

: reduce-last  ( ⍵ xt -- r )  \ / Put xt between the items of each row, and work from the right.
  over rank 1- swap reduce-along ;

: reduce-first  ( ⍵ xt -- r )  \ ⌿ Put xt between the items of each column, and work from the bottom.
  0 swap reduce-along ;

: running  ( ⍵ xt -- r true | false )  \ \ Scan the rows, if xt is a scalar function that is associative on the items.
  dup scalar-function? 0= if  2drop false exit  then
  over last-axis swap function-of (scan)  dup 0= if  nip nip nip  then ;

;wordlists
