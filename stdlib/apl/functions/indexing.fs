\ Reading and replacing items by index: dyadic ⊃ and ⌷, a[i;j] and a[i;j]←new.

require checks.fs

wordlists: arrays apl-functions function-helpers

exported

s" elided" string>array value elided  ( -- x )  \ An empty place between brackets: a whole axis.

private

: position-within  ( index length -- position )
  over origin - over u>= if  s" index % on an axis of length %" #index fault  then  drop origin - ;

: positions-within  ( indices length -- positions )
  { length }
  dup elided = if  drop length integers exit  then
  dup integer? if  length position-within exit  then
  >integers
  dup empty? if  exit  then
  dup least length position-within drop
  dup greatest length position-within drop
  >positions ;

\ Simple indexing: an array of indices for each axis.

: axis-positions  ( a places -- lists )  \ Axes after the last of the places stay whole.
  { a places }
  a rank 0 ?do
    i places size < if  places i item  else  elided  then  a i axis positions-within
  loop  a rank strand ;

: one-per-axis  ( a indices -- a indices )
  2dup size swap rank <> if  size s" too many or too few indices for shape $: %" #rank fault  then ;

: ravel-positions  ( a places -- positions )
  over swap axis-positions  swap strides times  combinations ;

\ Nested indices: each is the coordinates of an item, or a path of them into the depths.

: position-of  ( a coordinates -- position )
  whole-numbers one-per-axis { a place }
  0  a rank 0 ?do  a i axis *  place i item a i axis position-within  +  loop ;

: follow  ( a path -- x )
  { path }  path size 0 ?do  dup path i item position-of item  loop ;

: replace-at  ( x a path -- a' )
  { x a path }
  path empty? if  x exit  then
  a path first position-of { position }
  a position  x a position item path 1 behind recurse  with-item ;

: path?  ( a place -- f )  dup nested?  swap size 1 >  rot vector? and  or ;
: >path  ( a place -- path )  tuck path? if  list  else  1 strand  then ;

: all-coordinates?  { a places -- f }  \ Are there many places, each plainly the coordinates of one item?
  places size 8 >  a rank 1 > and  places first vector? and  places first size a rank = and
  dup if  drop  places one-shape?  dup if  drop places flat numeric?  then  then ;

: coordinates>positions  { a places -- positions }
  places flat  places size integers a rank times { numbers starts }
  places shape
  0  a rank 0 do  a i axis times  numbers starts i plus gather  a i axis positions-within  plus  loop  reshape ;

: reach  ( a places -- r )
  { a places }
  a places all-coordinates? if  a  a places coordinates>positions  gather exit  then
  places shape new-array { result }
  places size 0 ?do  a  a places i item >path  follow  result i item!  loop
  result finish  a fill-like ;

: any-path?  ( a places -- f )
  { a places }  false  places size 0 ?do  a places i item path? or  loop ;

: chosen-positions  ( a places -- positions )
  { a places }
  places size new-vector { result }
  places size 0 ?do  a places i item position-of  result i item!  loop
  result finish ;

: long-axes  ( a -- shape )  shape  dup 1 unequal  swap replicate-items ;

: fitting  ( new places -- new )  \ One item, or the places' shape but for axes of length 1.
  { new places }
  new size 1 <> if  new long-axes places long-axes match? 0= if  places new length-error  then  then  new ;

: amend-nested  ( new a places -- a' )
  { new a places }
  new places fitting drop
  a places all-coordinates? if  a  a places coordinates>positions  new scatter exit  then
  a places any-path? 0= if  a  a places chosen-positions  new scatter exit  then
  a  places size 0 do
    new i new size mod item  swap  dup places i item >path  replace-at
  loop ;

: nested-index?  ( places -- f )  dup size 1 = if  first nested?  else  drop false  then ;

: whole-array?  ( places -- f )  dup size 1 =  swap first elided =  and ;

: from-one  ( indices -- indices' )  origin 0= if  dup rank 2 = over numeric? and if  1 plus  then  then ;

: one-of-vector?  ( a i n -- a i n f )  dup 1 =  2 pick integer? and  3 pick vector? and ;

exported

: pick-item  ( ⍺ ⍵ -- r )  \ Dyadic ⊃: follow the path ⍺ into ⍵, one level for each of its items.
  swap list follow ;

: squad  ( ⍺ ⍵ -- r )  \ Dyadic ⌷: index the leading axes of ⍵ with the items of ⍺.
  { ⍺ ⍵ }
  ⍺ list size ⍵ rank > if  ⍺ size ⍵ s" % indices for shape $" #length fault  then
  ⍺ empty? if  ⍵  else  ⍵  ⍵ ⍺ axis-positions  select  then ;

: index  ( a i1 … in n -- r )  \ The items a[i1;…;in].
  one-of-vector? if
    drop over size position-within item enclose exit
  then
  strand { a places }
  places whole-array? if  a exit  then
  places size 1 = if  a  places first from-one  look-up if  exit  then  then
  places nested-index? if  a places first reach exit  then
  a  a places one-per-axis axis-positions  select ;

: amend  ( new a i1 … in n -- a' )  \ A copy of a after a[i1;…;in]←new.
  one-of-vector? if
    drop over size position-within  rot over fitting  scatter exit
  then
  strand { new a places }
  places nested-index? if  new a places first amend-nested exit  then
  places whole-array? if  a ravel-order  else  a places one-per-axis ravel-positions  then
  a swap  new over fitting  scatter ;

;wordlists
