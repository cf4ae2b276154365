\ Measuring, comparing and rearranging whole arrays: ⊢ ⊣ ≡ ≢ ⍉ and monadic ⍪ ⍳ ⍸.

require settings.fs

wordlists: arrays apl-functions function-helpers

: coordinates  ( shape position -- v )
  { extent position }
  extent size new-vector { result }
  extent size 0 ?do
    extent size 1- i - { k }
    position extent k item /mod to position  origin + result k item!
  loop
  result finish ;

: all-coordinates  ( shape positions -- nested )
  { extent places }
  places empty? if  places shape  extent size 0 reshape enclose  reshape exit  then
  places shape new-array { result }
  places size 0 do  extent places i item coordinates  result i item!  loop
  result finish ;

\ In a transposition, axis k of the argument becomes axis targets[k] of the result.
\ Several axes with one target give their diagonal.

: axis-offsets  ( a targets target -- offsets )
  equal positions { a sources }
  a shape sources gather least integers
  a strides sources gather sum-of  times ;

256 constant large-cell  ( -- n )

: gather-cells  ( items starts offsets -- items' )  \ So that few positions are held at a time.
  { items starts offsets }
  starts size new-vector { result }
  starts size 0 ?do  items  offsets starts i item plus  gather  result i item!  loop
  result finish flat  items fill-like ;

: gather-combinations  ( a offsets -- r )
  { a offsets }
  offsets 1 behind combinations { inner-offsets }
  inner-offsets size large-cell < if  a  offsets combinations  gather exit  then
  offsets ['] size map  a ravel offsets first inner-offsets gather-cells  reshape ;

: move-axes  ( a targets -- r )
  { a targets }
  targets greatest 1+ { result-rank }
  result-rank 0 do  a targets i axis-offsets  loop
  result-rank strand  a swap gather-combinations ;

: check-targets  ( targets -- )  \ They must name each axis of the result.
  { targets }
  targets least 0< if  targets least origin + 0 s" there is no axis %" #domain fault  then
  targets size integers targets member-of 0 find-items { unused }
  unused targets greatest < if  unused origin + 0 s" no axis moves to place %" #domain fault  then ;

exported

: same  ( ⍵ -- ⍵ )  \ Monadic ⊢ ⊣ ⌷: the argument itself.
  ;

: left  ( ⍺ ⍵ -- ⍺ )  \ Dyadic ⊣: the left argument.
  drop ;

: right  ( ⍺ ⍵ -- ⍵ )  \ Dyadic ⊢: the right argument.
  nip ;

: match  ( ⍺ ⍵ -- r )  \ Dyadic ≡: 1 if shapes and items agree, else 0.
  match? 1 and ;

: mismatch  ( ⍺ ⍵ -- r )  \ Dyadic ≢: 0 if shapes and items agree, else 1.
  match 1 xor ;

: tally  ( ⍵ -- n )  \ Monadic ≢: the number of major cells.
  first-axis ;

: depth-of  ( ⍵ -- n )  \ Monadic ≡: the levels of nesting, negative if they are uneven.
  { ⍵ }
  ⍵ array? 0= if  0 exit  then
  ⍵ nested? 0= if  1 exit  then
  ⍵ first recurse { leading }
  leading abs  leading 0< { deepest uneven? }
  ⍵ size 1 max 1 ?do
    ⍵ i item recurse
    dup abs deepest max to deepest
    leading <> uneven? or to uneven?
  loop
  deepest 1+  uneven? migration 2 < and if  negate  then ;

: as-table  ( ⍵ -- matrix )  \ Monadic ⍪: one row for each major cell.
  { ⍵ }  ⍵ tally  ⍵ dup final-axis cell-shape product-of  pair  ⍵ reshape ;

: indices  ( ⍵ -- r )  \ Monadic ⍳: every index of an array of shape ⍵.
  list naturals { extent }
  extent size 1 = if  extent first integers >indices exit  then
  extent  extent 0 reshape ravel-order  all-coordinates ;

: where  ( ⍵ -- v )  \ Monadic ⍸: the index of each item, as many times as the item says.
  { ⍵ }
  ⍵ vector? if  ⍵ positions >indices  else  ⍵ shape ⍵ positions all-coordinates  then ;

: transpose  ( ⍵ -- r )  \ Monadic ⍉: reverse the order of the axes.
  dup rank 1 > if  dup rank integers reverse-last move-axes  then ;

: reorder-axes  ( ⍺ ⍵ -- r )  \ Dyadic ⍉: make axis k of ⍵ axis ⍺[k] of the result.
  { ⍺ ⍵ }
  ⍺ whole-numbers >positions { targets }
  targets size ⍵ rank <> if
    ⍵ targets size s" shape $ needs a place for each axis, not %" #length fault
  then
  targets empty? if  ⍵ exit  then
  targets check-targets
  ⍵ targets move-axes ;

;wordlists
