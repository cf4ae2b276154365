\ Cutting an array into pieces along its last axis: dyadic ⊂ and ⊆.

require sections.fs
require settings.fs

wordlists: arrays apl-functions function-helpers apl/functions/

import (cut)  ( a starts ends -- nested true | a starts ends false )

: columns-between  ( a start end -- r )
  over - { a start length }  a  a final-axis  start length section-along ;

: dividers  ( ⍺ ⍵ -- positions )
  { ⍺ ⍵ }
  ⍺ whole-numbers naturals
  ⍺ rank 0= if  ⍵ last-axis swap reshape  then
  dup size ⍵ last-axis 1+ > if  ⍺ ⍵ length-error  then
  positions ;

: divided  { ⍺ ⍵ -- v }
  ⍺ ⍵ dividers  dup size  swap ⍵ last-axis join { pieces bounds }
  pieces 0= if  0  ⍵ 0 0 columns-between enclose  reshape exit  then
  ⍵ vector? if  ⍵  bounds pieces front  bounds 1 behind  (cut) if  exit  then  2drop drop  then
  pieces new-vector { result }
  pieces 0 do
    ⍵ bounds i item bounds i 1+ item columns-between  result i item!
  loop
  result finish ;

: piece-numbers  { ⍺ ⍵ -- v }
  ⍺ checked-vector  dup boolean? 0= if  naturals  then
  dup size 1 = if  ⍵ last-axis swap reshape  then
  dup size ⍵ last-axis <> if  ⍺ ⍵ length-error  then ;

: piece-bounds  ( numbers -- starts ends )  \ A piece starts at a rise, and ends at a rise or a 0.
  0 over join  swap 0 join { earlier later }
  later earlier greater  dup positions
  swap later 0 equal logical-or  earlier 0 greater logical-and  positions ;

exported

: partition-by  ( ⍺ ⍵ -- r )  \ Dyadic ⊆: start a piece of each row where ⍺ rises, and leave out where it is 0.
  with-axes { ⍺ ⍵ }
  ⍺ ⍵ piece-numbers piece-bounds { starts ends }
  ⍵ vector? if  ⍵ starts ends (cut) if  exit  then  2drop drop  then
  ⍵ 1 frame starts size join new-array { result }
  result empty? if  result shape  0 ⍵ fills enclose  reshape exit  then
  result size 0 do
    i starts size /mod ⍵ last-axis * { piece row }
    ⍵  row starts piece item +  ends piece item starts piece item -  slice  result i item!
  loop
  result finish ;

: partition  ( ⍺ ⍵ -- v )  \ Dyadic ⊂: start ⍺[i] new pieces at column i of ⍵.
  migration 3 = if  partition-by  else  at-least-vector divided  then ;

: nest  ( ⍵ -- r )  \ Monadic ⊆: enclose ⍵ if it is simple.
  dup nested? 0= if  enclose  then ;

;wordlists
