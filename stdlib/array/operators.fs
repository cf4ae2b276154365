\ Each, reduction, and the outer and inner products. Any word can be the operand; where it is a
\ scalar function, whole arrays go to the kernels at once.

require structure.fs

wordlists: arrays array-helpers

import (new-table)  ( a b -- builder true | a b false )
import (scan)  ( a length function -- r true | a length function false )
import (matrix-product)  ( a b depth shape -- r true | a b depth shape false )

toolkit

: each1  ( ⍵ xt -- r )  \ ¨ Apply xt to each item.
  map ;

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

table identity-makers   \ Words ( fill -- x ), for the functions whose identity is no scalar.

: identity-for  ( fill xt -- x )
  dup identity-makers look if  nip execute exit  then
  identity-item  over simple? if  nip  else  swap dup equal times  then ;

: reduce-nothing  { shape a xt -- r }  \ The reduction of an empty array.
  shape new-array empty? if  shape a  else  shape  a fill-item xt identity-for enclose  then  reshape ;

: major-cell  ( a i shape -- cell )
  { a index shape }  a size a first-axis / { items }
  shape  a index items * items slice  reshape ;

toolkit

: reduce-last  ( ⍵ xt -- r )  \ / Put xt between the items of each row, and work from the right.
  { a xt }  a scalar? if  a exit  then
  a leads-with-array? a vector? and if  a 0 a size xt fold-right enclose exit  then
  a false other-axes { shape }
  a empty? if  shape a xt reduce-nothing exit  then
  xt scalar-function? if  a shape xt function-of (reduce) if  exit  then  2drop drop  then
  a shape xt reduce-rows ;

: reduce-first  ( ⍵ xt -- r )  \ ⌿ Put xt between the items of each column, and work from the bottom.
  { a xt }  a rank 2 < if  a xt reduce-last exit  then
  a true other-axes  a first-axis 1- { shape last }
  a empty? if  shape a xt reduce-nothing exit  then
  a last shape major-cell
  last 0 ?do  a last i - 1- shape major-cell  swap xt each2  loop ;

: running  ( ⍵ xt -- r true | false )  \ \ Scan the rows, if xt is a scalar function that is associative on the items.
  dup scalar-function? 0= if  2drop false exit  then
  over last-axis swap function-of (scan)  dup 0= if  nip nip nip  then ;

private

: joined  ( shape1 shape2 -- shape )  2 strand flat ;

: worth-spreading?  ( a b xt -- f )  \ Can one call of the function do a whole outer product?
  scalar-function? if  nested? swap nested? or 0=  else  2drop false  then ;

: spread-outer  ( a b xt -- r )
  { a b xt }  a shape b shape joined { shape }
  shape  b size a replicate-items  reshape  shape b reshape  xt execute ;

toolkit

: outer  ( ⍺ ⍵ xt -- r )  \ ∘. Apply xt to every item of ⍺ with every item of ⍵.
  { a b xt }  a b xt worth-spreading? if  a b xt spread-outer exit  then
  a b (new-table) 0= if  rank-limit  then  { r }
  r data  b size { slot columns }
  r empty? 0= if
    a size 0 do
      a i item { x }
      columns 0 do  x  b i item  xt execute  slot !  slot cell+ to slot  loop
    loop
  then  r finish ;

private

: shared-length  ( a b -- n )  \ Of the axis that an inner product uses up. One item goes with any.
  { a b }
  a last-axis b first-axis = if  a last-axis exit  then
  a size 1 = if  b first-axis exit  then
  b size 1 = if  a last-axis exit  then
  a b length-error ;

: lengthened  ( a b n -- a' b' )  \ Give both that length on the shared axis.
  { a b n }
  a false other-axes n joined a reshape
  n b true other-axes joined b reshape ;

: row-product  ( row b f g -- r )
  { row b f g }
  b shape  b size row size / row replicate-items  reshape  b g each2  f reduce-first ;

: by-rows  ( a b f g -- items )
  { a b f g }  a last-axis { n }  a size n / new-vector { r }
  r size 0 do  a i n * n slice  b f g row-product  r i item!  loop  r flat ;

toolkit

: inner  ( ⍺ ⍵ f g -- r )  \ f.g Reduce with f what g makes of each row of ⍺ and each column of ⍵.
  { a b f g }
  f ['] plus = g ['] times = and { arithmetic? }
  a rank 2 < b rank 2 < and  arithmetic? 0= and if  a b g each2  f reduce-last exit  then
  a b 2dup shared-length lengthened  to b  to a
  a false other-axes  b true other-axes  joined { shape }
  a empty? b empty? or if  shape zilde f reduce-nothing exit  then
  arithmetic? if  a b b first-axis shape (matrix-product) if  exit  then  2drop 2drop  then
  shape  a b f g by-rows  reshape ;

;wordlists
