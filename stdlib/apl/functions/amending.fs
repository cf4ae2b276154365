\ New items in the places that a selection names: the work of selective assignment and of @.
\ A selection is applied to an array's numbers, which count from 1 so that a fill is 0.
\ Each word here gives a changed copy.

require indexing.fs
require sets.fs
require nesting.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

import (accumulate)  ( a positions operands function -- a' true | a positions operands function false )

: numbered  ( a -- numbers )  ravel-order 1 plus ;

: real-places  { new numbers -- new' positions }  \ Without the places that a selection has filled in.
  new numbers fitting  numbers 1 minus
  numbers empty? if  exit  then  numbers least if  exit  then
  numbers 0 greater { real }  real kept  swap  numbers size swap reshape real kept  swap ;

: put  { new a numbers -- a' }  a  new numbers real-places swap  updated ;

: share  ( a i -- x )  over size 1 > and item ;

: modify-one  { a position x xt -- a' }  a position  a position item x xt execute  with-item ;

\ A position that is named twice is modified twice.
: modify-in-turn  { a places operands xt -- a' }
  places size 16 * a size < if
    a  places size 0 do  places i item  operands i share  xt modify-one  loop exit
  then
  a shape new-array { r }  a size 0 do  a i item  r i item!  loop
  places size 0 do  places i item { position }  r position item  operands i share  xt execute  r position item!  loop
  r finish ;

: modify-at  { operands a places xt -- a' }
  places empty? if  a exit  then
  places size 1 = if  a places 0 item operands 0 item xt modify-one exit  then
  places size 16 * a size >=  xt scalar-function? and if
    a places operands xt function-of (accumulate) if  exit  then  2drop 2drop
  then
  places ravel first-occurrences least 0= if  a places operands xt modify-in-turn exit  then
  operands size 1 > if  places shape operands reshape to operands  then
  a places  a places gather operands xt each2  updated ;

: put-modified  { operands a numbers xt -- a' }
  operands numbers real-places  a swap xt modify-at ;

\ The selections that reach into the items.

: put-first  ( new a -- a' )
  dup empty? if  s" an empty array has no first item" #index apl-error  then  0 rot with-item ;

: put-picked  ( new path a -- a' )  swap checked-vector replace-at ;

: refilled  { new from a -- new from' a' }  \ Each simple scalar of a gives way to the next item of new.
  a array? 0= if  new from 1+  new from item exit  then
  a empty? if  new from a exit  then
  a nested? 0= if  new from a size +  a shape new from a size slice reshape exit  then
  a shape new-array { r }
  new from  a size 0 do  a i item recurse  r i item!  loop  r finish ;

: put-enlisted  { new a -- a' }
  a flattened { leaves }
  leaves size new leaves fitting reshape  0 a refilled nip nip ;

: put-each1  { new a xt -- a' }
  new a fitting drop  a empty? if  a exit  then
  a shape new-array { r }
  r size 0 do  new i share  a i item  xt execute  r i item!  loop  r finish ;

: put-each2  { new lefts a xt -- a' }
  new a fitting drop  lefts a fitting drop  a empty? if  a exit  then
  a shape new-array { r }
  r size 0 do  new i share  lefts i share  a i item  xt execute  r i item!  loop  r finish ;

;wordlists
