\ Reading and replacing items by index: dyadic ⊃ and ⌷, a[i;j] and a[i;j]←new.

require checks.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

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

: only-list  { places -- k|-1 }  \ The one axis whose place is not empty.
  -1  places size 0 ?do  places i item elided <> if  0>= if  -1 unloop exit  then  i  then  loop ;

: indexed  { a places -- r }
  places only-list { k }  k 0>= if  a places k item k origin picked if  exit  then  then
  a  a places axis-positions  select ;

: ravel-positions  { a places -- positions }
  0  a rank 0 ?do
    a i axis times  places i item a i axis positions-within  ['] plus outer
  loop ;

\ Nested indices: each is the coordinates of an item, or a path of them into the depths.

: position-of  ( a coordinates -- position )
  dup integer? 2 pick vector? and if  swap size position-within exit  then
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
: >path  ( a place -- path )  tuck path? if  checked-vector  else  1 strand  then ;

: uniform-items?  { a -- f }  true  a size 0 do  a i item uniform-numbers? and  loop ;

: all-coordinates?  { a places -- f }  \ Are there many places, each plainly the coordinates of one item?
  places size 8 >  a rank 1 > and  places first-item vector? and  places first-item size a rank = and
  dup if  drop  places one-shape?  then  dup if  drop  places uniform-items?  then ;

: coordinates>positions  { a places -- positions }
  places (mix) assert-accepted { numbers }
  0  a rank 0 do
    a i axis times  numbers i places rank cell-along  a i axis positions-within  plus
  loop ;

: reach  ( a places -- r )
  { a places }
  a places all-coordinates? if  a ravel  a places coordinates>positions  gather exit  then
  places shape new-array { result }
  places size 0 ?do  a  a places i item >path  follow  result i item!  loop
  result finish  a fill-like ;

: any-path?  ( a places -- f )
  { a places }  false  places size 0 ?do  a places i item path? or  loop ;

: chosen-positions  { a places -- positions }
  a places all-coordinates? if  a places coordinates>positions exit  then
  places shape new-array { result }
  places size 0 ?do  a places i item position-of  result i item!  loop
  result finish ;

: long-axes  ( a -- shape )  shape  dup 1 unequal  swap replicate-items ;

: fitting  ( new places -- new )  \ One item, or the places' shape but for axes of length 1.
  { new places }
  new size 1 <>  new places same-shape? 0= and if
    new long-axes places long-axes match? 0= if  places new length-error  then
  then  new ;

: amend-nested  ( new a places -- a' )
  { new a places }
  new places fitting drop
  a places any-path? 0= if  a  a places chosen-positions  new updated exit  then
  a  places size 0 do
    new i new size mod item  swap  dup places i item >path  replace-at
  loop ;

: nested-index?  ( places -- f )  dup size 1 = if  first-item nested?  else  drop false  then ;

: whole-array?  ( places -- f )  dup size 1 =  swap first-item elided =  and ;

: from-one  ( indices -- indices' )  origin 0= if  dup rank 2 = over numeric? and if  1 plus  then  then ;

: table-of-lanes  { table indices -- bundle }
  table vector? table uniform-numbers? and 0= if  refuse-bundles  then
  table indices unbundled from-one look-up 0= if
    table indices unbundled 0 origin picked 0= if  refuse-bundles  then
  then  >bundle ;

: index-once  { a place -- r }   \ a[place]
  a vector? place integer? and if  a  place a size position-within  item enclose exit  then
  place bundle? if  a place table-of-lanes exit  then
  place rank 2 = if  a place from-one look-up if  exit  then  then
  a vector? place leads-with-array? 0= and if  a place 0 origin picked if  exit  then  then
  place elided = if  a exit  then
  place nested? if  a place reach  else  a place 1 strand one-per-axis indexed  then ;

: one-of-matrix?  ( a i j n -- a i j n f )
  dup 2 = dup if  drop  3 pick rank 2 =  3 pick integer? and  2 pick integer? and  then ;

: matrix-position  { a row column -- a position }
  a  row a first-axis position-within  a last-axis *  column a last-axis position-within + ;

: addressed  ( a i1 … in n -- a positions )   \ Of the items a[i1;…;in], which must not lie deeper.
  one-of-matrix? if  drop matrix-position exit  then
  dup 1 =  2 pick integer? and if  2 pick vector? if  drop over size position-within exit  then  then
  strand { a places }  a
  places nested-index? if  a places first-item chosen-positions exit  then
  places whole-array? if  a ravel-order  else  a places one-per-axis ravel-positions  then ;

: amend-list  { new v indices -- v' }
  indices uniform-numbers? if
    v indices >positions  new indices fitting  (update) if  exit  then  2drop drop
  then  v  indices v size positions-within  new over fitting  updated ;

exported

: pick-item  ( ⍺ ⍵ -- r )  \ Dyadic ⊃: follow the path ⍺ into ⍵, one level for each of its items.
  swap dup integer? if  over swap position-of item  else  checked-vector follow  then ;

: squad  ( ⍺ ⍵ -- r )  \ Dyadic ⌷: index the leading axes of ⍵ with the items of ⍺.
  { ⍺ ⍵ }
  ⍺ integer? ⍵ vector? and if  ⍵ ⍺ index-once exit  then
  ⍺ checked-vector size ⍵ rank > if  ⍺ size ⍵ s" % indices for shape $" #length fault  then
  ⍺ empty? if  ⍵  else  ⍵ ⍺ indexed  then ;

: index  ( a i1 … in n -- r )  \ The items a[i1;…;in].
  dup 1 = if  drop index-once exit  then
  one-of-matrix? if  drop matrix-position item enclose exit  then
  strand one-per-axis indexed ;

: amend  ( new a i1 … in n -- a' )  \ A copy of a after a[i1;…;in]←new.
  dup 1 = if
    over nested? if  drop amend-nested exit  then
    over array? 3 pick vector? and if  drop amend-list exit  then
  then
  addressed  rot over fitting  updated ;

;wordlists
