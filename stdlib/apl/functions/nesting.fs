\ Trading axes for depth, and depth for axes: monadic ↑ ↓ ⊃ ∊.

require sections.fs
require settings.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: raised-shape  ( a rank -- shape )  over rank - ones  swap shape join ;
: raised  ( a rank -- a' )  over swap raised-shape  swap reshape ;

: enclosing-shape  ( nested -- shape )  \ The least shape that holds each of the items.
  { a }
  a ['] rank map greatest { highest }
  a first highest raised-shape
  a size 1 ?do  a i item highest raised-shape maximum  loop ;

: padded  ( a shape -- a' )
  { a extent }
  a shape extent match? if  a  else  extent  a extent size raised  take  then ;

: mixed  { ⍵ -- r }
  ⍵ rank 0= if  ⍵ first-item exit  then
  ⍵ nested? 0= if  ⍵ exit  then
  ⍵ empty? if  ⍵ shape ⍵ first shape join  ⍵ first fills exit  then
  ⍵ first-item board? if  ⍵ true (layers) if  exit  then  2drop  then
  ⍵ (mix) if  exit  then  drop
  ⍵ enclosing-shape  ⍵ size new-vector { extent parts }
  ⍵ size 0 do  ⍵ i item extent padded  parts i item!  loop
  ⍵ shape extent join  parts finish flat ⍵ first fill-like  reshape ;

: flattened  ( a -- v )
  begin  dup nested?  while
    dup empty? if  0 swap first fills  else  dup flat swap first-item fill-like  then
  repeat  ravel ;

exported

: mix  ( ⍵ -- r )  \ Monadic ↑: make the items' axes the last axes, padding short items.
  migration 2 < if  mixed  else  first-item  then ;

: disclose  ( ⍵ -- r )  \ Monadic ⊃: the first item, or the fill item.
  migration 2 < if  first-item  else  mixed  then ;

: split  ( ⍵ -- r )  \ Monadic ↓: enclose each row.
  dup scalar? if  enclose  else  1 enclose-cells  then ;

: enlist  ( ⍵ -- v )  \ Monadic ∊: all the simple scalars, in order.
  migration if  flattened  else  enclose fill-item  then ;

;wordlists
