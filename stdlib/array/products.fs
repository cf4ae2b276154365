\ The outer and inner products.

require operators.fs

wordlists: arrays array-helpers

import (new-table)  ( a b -- builder true | a b false )
import (spread)  ( a repeat b shape function -- r true | a repeat b shape function false )
import (matrix-product)  ( a b depth shape -- r true | a b depth shape false )
import (bit-product)  ( a b depth shape f g -- r true | a b depth shape f g false )

: join-shapes  ( shape1 shape2 -- shape )  2 strand flat ;

\ Both arrays in one shape. Their items come round again to fill it, and those of a come `repeat` times in a row.
: spread-out  { a repeat b shape -- a' b' }  shape  repeat a ravel replicate-items  reshape  shape b reshape ;

: broadcast  { a repeat b shape xt -- r }  \ Apply xt to those pairs of items.
  xt scalar-function? if  a repeat b shape xt function-of (spread) if  exit  then  2drop 2drop drop  then
  a repeat b shape spread-out xt each2 ;

: few-numbers?  ( a -- f )  dup size 1 few 1+ within  over array? and  swap uniform-numbers? and ;

: scalar-outer  { a b xt -- r }
  a simple? b simple? or if  a b xt execute exit  then
  a few-numbers? b board? and if  a b enclose xt execute  true stacked exit  then
  a board? b few-numbers? and if  a enclose b xt execute  false stacked exit  then
  a b size b  a shape b shape join-shapes  xt broadcast ;

toolkit

: outer  ( ⍺ ⍵ xt -- r )  \ ∘. Apply xt to every item of ⍺ with every item of ⍵.
  { a b xt }  xt scalar-function? if  a nested? b nested? or 0= if  a b xt scalar-outer exit  then  then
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
  a false other-axes n join-shapes a reshape
  n b true other-axes join-shapes b reshape ;

32768 constant pairs-at-a-time   \ What g makes of so many is still in the cache for f.

: band-product  { rows b f g -- r }
  b first-axis  b size over / { depth columns }
  rows columns b  rows size depth / depth columns 3 strand  g broadcast  1 f reduce-along ;

: by-bands  { a b f g -- items }
  pairs-at-a-time b size / 1 max  a last-axis * { band }
  a size band + 1- band / new-vector { r }
  r size 0 do  a  i band *  a size over - band min  slice  b f g band-product  r i item!  loop  r flat ;

: by-kernel  { a b shape f g -- r true | false }
  f ['] plus =  g ['] times =  g ['] logical-and = a kind bit-kind = and b kind bit-kind = and  or and if
    a b b first-axis shape (matrix-product) if  true exit  then  2drop 2drop
  then
  f scalar-function? g scalar-function? and if
    a b b first-axis shape f function-of g function-of (bit-product) if  true exit  then  2drop 2drop 2drop
  then  false ;

toolkit

: inner  ( ⍺ ⍵ f g -- r )  \ f.g Reduce with f what g makes of each row of ⍺ and each column of ⍵.
  { a b f g }
  a rank 2 < b rank 2 < and if
    f ['] plus <> g ['] times <> or  a size few <= or if  a b g each2  f reduce-last exit  then
  then
  a b 2dup shared-length lengthened  to b  to a
  a false other-axes  b true other-axes  join-shapes { shape }
  a empty? b empty? or if  shape zilde f reduce-nothing exit  then
  a b shape f g by-kernel 0= if  shape  a b f g by-bands  reshape  then ;

;wordlists
