\ Measuring, comparing and rearranging whole arrays: ⊢ ⊣ ≡ ≢ ⍉ and monadic ⍪ ⍳ ⍸.

require settings.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

import (indices)  ( n origin -- v true | n origin false )
import (encode)  ( radices a -- digits true | radices a false )

\ In a transposition, axis k of the argument becomes axis targets[k] of the result.
\ Several axes with one target give their diagonal.
: move-axes  ( a targets -- r )  over { a }  (permute) assert-accepted  a fill-like ;

: all-coordinates  { extent places -- nested }
  places empty? extent empty? or if  places shape  extent size 0 reshape enclose  reshape exit  then
  places shape  extent places ravel (encode) assert-accepted >indices  1 0 pair move-axes  1 enclose-cells  reshape ;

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
  origin (indices) if  exit  then  drop  checked-vector naturals { extent }
  extent size 1 = if  extent first recurse exit  then
  extent  extent 0 reshape ravel-order  all-coordinates ;

: where  ( ⍵ -- v )  \ Monadic ⍸: the index of each item, as many times as the item says.
  { ⍵ }
  ⍵ vector? if  ⍵ positions >indices  else  ⍵ shape ⍵ positions all-coordinates  then ;

: transpose  ( ⍵ -- r )  \ Monadic ⍉: reverse the order of the axes.
  dup rank 1 > if  dup rank backward move-axes  then ;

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
