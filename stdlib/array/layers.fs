\ Layers: an array of rank 3 or more that is still a list of boards, with the list's axes before or
\ after theirs. `↑` and `∘.=` make one, so that what follows can keep the boards lazy.

require build.fs

wordlists: arrays array-helpers

import (layers)  ( list leading? -- a true | list leading? false )
import (mix)  ( list -- a true | list false )
import (permute)  ( a targets -- r true | a targets false )

: board?  ( x -- f )  dup rank 2 =  over size 64 >= and  swap board-kinds kind-in? and ;

: layered?  ( x -- f )  kind layer-kind = ;
: layers    ( a -- list )  >data @ ;
: leading?  ( a -- f )  >fill @ 0<> ;

: unlayered  ( x -- x )  dup layered? if  dup 0 item drop  then ;

: layers-or-scalar  ( x -- list|x )  dup array? if  layers  then ;

: like-layers?  { a b -- f }  \ One is layered. Is the other a simple scalar, or layered in the same way?
  a simple? b simple? or if  true exit  then
  a layered? b layered? and  dup if  drop  a b same-shape?  a leading? b leading? = and  then ;

: boards-first  { a -- a' }  \ Move the last two axes to the front.
  a rank 0 do  i 2 + a rank mod  loop  a rank strand  a swap (permute) assert-accepted ;

: stacked  { list leading? -- a }  \ One array from simple matrices of one shape.
  list scalar? if  list 0 item exit  then
  list leading? (layers) if  exit  then  drop
  (mix) 0= if  rank-limit  then  leading? 0= if  boards-first  then ;

: layer-axis  { a k -- k' true | false }  \ Which axis of the list is axis k of the array?
  a layered? if  k  a leading? 0= if  2 -  then  dup a layers rank u< if  true exit  then  drop  then  false ;

;wordlists
