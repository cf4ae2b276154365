\ Moving many items at once. Positions are in ravel order and count from 0.

require random.fs

wordlists: arrays array-helpers

import (slice)  ( a from n -- v true | a from n false )
import (join)  ( a -- v )
import (select)  ( a lengths lists fill -- r true | a lengths lists fill false )
import (scatter)  ( a positions items -- r true | a positions items false )
import (pick)  ( a indices k origin -- r true | a indices k origin false )
import (update)  ( a positions items -- r true | a positions items false )
import (replicate)  ( counts a k -- r true | counts a k false )
import (search)  ( haystack needles cell-rank -- r true | haystack needles cell-rank false )
import (positions)  ( counts padded? -- v true | counts padded? false )
import (reduce)  ( a shape function -- r true | a shape function false )
import (grade)  ( a rows descending? -- v true | a rows descending? false )
import (find)  ( haystack needles -- r )

toolkit

: reshape  ( ⍺ ⍵ -- r )  \ ⍴ The items of ⍵, over and over, in the shape ⍺.
  { a }  a empty? if  a fill-item enclose  else  a  then
  (reshape) 0= if  drop check-shape  then  a fill-like ;

public

: slice  ( a from n -- v )  \ The n items from a position on.
  2 pick { a }  (slice) 0= if  over 0< if  drop  else  +  then  index-error  then  a fill-like ;

: ravel  ( a -- v )  \ The items as a vector.
  0 over size slice ;

: flat  ( a -- v )  \ The items of all the items, as one vector.
  dup (join)  dup empty? if  swap first-item fill-like  else  nip  then ;

private

: any-negative?  ( positions -- f )
  >integers ravel  zilde ['] minimum function-of (reduce) if  0<  else  2drop drop false  then ;

: padding  ( a lists -- x )  \ The fill item, which takes time to make for a nested array, if it is needed.
  { a lists }  a uniform?
  lists size 0 ?do  dup 0= if  drop  lists i item any-negative?  then  loop
  if  a fill-item  else  0  then ;

: check-positions  ( positions low high -- )
  rot >integers { low high positions }
  positions size 0 ?do  positions i item  dup low < over high >= or if  index-error  then  drop  loop ;

-1 63 lshift constant lowest

: bad-selection  ( lengths lists -- )
  { lengths lists }
  lengths size lists size <> if  s" one list of positions is needed for each axis" #rank apl-error  then
  lists size 0 ?do  lists i item  lowest  lengths i item  check-positions  loop  rank-limit ;

: selection  ( a lengths lists -- r )
  { a lengths lists }
  a lengths lists  a lists padding  (select) 0= if  drop bad-selection  then  a fill-like ;

: picked  ( a indices k origin -- r true | false )  \ The cells at those indices on axis k, if all are there.
  3 pick { a }  (pick) if  a fill-like true  else  2drop 2drop false  then ;

: cell-along  ( a position k -- r )  0 picked assert-accepted ;

: scattered  ( a positions items kernel -- r )
  { kernel }  over size over size <>  over size 1 <> and if  length-error  then
  over empty? if  2drop exit  then
  kernel execute 0= if  drop  swap size 0 swap check-positions  then ;

\ As `scatter`, but in the same storage where that is quicker. The old array still keeps its value.
: updated  ( a positions items -- r )
  over integer? over scalar? and if  (update) if  exit  then  then  [: (update) ;] scattered ;

\ As `find-items`, for a haystack that is finished: its hash table may be kept for the next search.
: searched  ( haystack needles -- r )  0 (search) assert-accepted ;

toolkit

: gather  ( a positions -- r )  \ The items at these positions, in their shape. A negative one gives the fill item.
  over vector? if  2dup 0 0 picked if  nip nip exit  then  then
  over size  swap enclose  selection ;

: select  ( a lists -- r )  \ The items at every combination of positions, from one list for each axis.
  over scalar? over empty? and if  drop exit  then
  over shape  swap selection ;

: scatter  ( a positions items -- r )  \ A copy with new items at these positions: one for each, or one for all.
  [: (scatter) ;] scattered ;

: positions  ( counts -- v )  \ Each position as often as its count says.
  false (positions) 0= if  drop not-natural  then ;

: replicate-items  ( counts a -- v )  \ Each item as often as its count says; for a negative count, fill items.
  { counts a }
  a vector? if  counts a 0 (replicate) if  a fill-like exit  then  2drop drop  then
  counts size 1 = if  a size counts reshape to counts  then
  a size 1 = if  counts size a reshape to a  then
  counts size a size <> if  counts a length-error  then
  a  counts true (positions) 0= if  drop not-whole  then  gather ;

: grade-cells  ( a descending? -- v )  \ The positions that put the major cells of numbers, or of characters, in order.
  over first-axis swap (grade) 0= if  2drop domain-error  then ;

: find-items  ( haystack needles -- r )  \ The first position of each needle, or the haystack's size.
  (find) ;

;wordlists
