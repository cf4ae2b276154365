\ How a scalar function pervades what the kernels decline: nested arrays, complex numbers, layers and bundles.

require build.fs
require bundles.fs
require layers.fs

wordlists: arrays array-helpers

import (pervade)  ( a b function -- r true | a b function false )
import (pervade-complex)  ( a b function -- r true | a b function false )

layout #dyadic   \ The kernels number the dyadic functions first, and then the monadic ones.
s" equal" layout-number constant equality

: as-scalar  ( a -- a' )  0 item enclose ;

: conform  ( a b -- a' b' )  \ Make the shapes the same, or one of them a scalar's.
  { a b }
  a scalar? b scalar? or if  a b exit  then
  a b same-shape? if  a b exit  then
  a size 1 =  b size 1 <> a rank b rank < or  and if  a as-scalar b exit  then
  b size 1 = if  a b as-scalar exit  then
  a b  a rank b rank = if  length-error  else  rank-error  then ;

: larger  ( a b -- a|b )  over scalar? if  nip  else  drop  then ; inline

: spread  ( a i -- x )  \ An item, where a scalar has its one item everywhere.
  over scalar? 0= and item ; inline

: refuse-scalars  ( x y function -- )  \ Throw the error for a function that has no result.
  dup #dyadic < no-result ;

defer pervade-otherwise  ( a b function -- r )

: pervade  ( a b function -- r )  (pervade) 0= if  pervade-otherwise  then ;

: on-bundles  { x y function -- bundle }  x unbundled y unbundled function pervade >bundle ;

: on-layers  { a b function -- r }
  a b like-layers? if  a layers-or-scalar b layers-or-scalar function pervade  a b larger leading? stacked exit  then
  a unlayered b unlayered function pervade ;

: on-items  { a b function -- r }
  a b conform { x y }  x a <> y b <> or if  x y function pervade exit  then
  a b larger (new-like) { r }
  r empty? if  r finish  a fill-item b fill-item equality pervade typical  with-fill exit  then
  a bundle? b bundle? or if  r size check-bundles  then
  r size 0 do  a i spread  b i spread  function pervade  r i item!  loop  r finish ;

:noname  { a b function -- r }
  a simple? b simple? and { scalars? }
  a bundle? b bundle? or scalars? and if  a b function on-bundles exit  then
  a layered? b layered? or if  a b function on-layers exit  then
  a leads-with-array? b leads-with-array? or 0= if  a b function (pervade-complex) if  exit  then  2drop drop  then
  a b function  scalars? if  refuse-scalars  else  on-items  then ; is pervade-otherwise

public

: uperv  ( a xt -- a' )  \ Apply xt ( x -- x' ) to each simple scalar, however deep it lies.
  over simple? if  execute exit  then
  over (new-like) { a xt r }
  r size 0 ?do  a i item xt recurse  r i item!  loop  r finish ;

: perv  ( a b xt -- r )  \ Apply xt ( x y -- z ) to matching simple scalars; a scalar goes with every item.
  { xt }  over simple? over simple? and if  xt execute exit  then
  conform  2dup larger (new-like) { a b r }
  r size 0 ?do  a i spread  b i spread  xt recurse  r i item!  loop  r finish ;

;wordlists
