\ Finding one array inside another: dyadic ⍷.
\ A few simple items are each compared with the whole array. Otherwise items are first replaced by small
\ numbers, equal where they match. Each row of the pattern is then sought as Knuth, Morris and Pratt do it,
\ in one pass that never steps back.

require nesting.fs

wordlists: arrays apl-functions function-helpers apl/functions/

: nth  ( addr i -- x )  cells + @ ; inline

\ So many items of the row are matched after x, if k were before it.
: matched  { k x row borders -- k' }
  begin  row k nth x <>  while
    k 0= if  0 exit  then  borders k 1- nth to k
  repeat  k 1+ ;

\ For each start of the row, the length of the longest shorter start that it ends with.
: borders-of  { row length -- addr }
  length new-vector data { borders }
  0  length 1 ?do  row i nth row borders matched  dup borders i cells + !  loop  drop  borders ;

: occurrences  { row length text -- mask }
  row length borders-of  text size new-vector  text data { borders mask items }
  0  text size 0 ?do
    items i nth row borders matched
    dup length = if  1 mask i 1+ length - item!  1- borders swap nth  then
  loop  drop  mask finish ;

: row-offsets  { pattern a -- positions }  \ Where each row starts in a, if the pattern lies at its start.
  pattern 1 frame ['] integers map  a strides pattern final-axis front  times combinations ravel ;

16 constant few-items

: moved-back  ( mask offset -- mask' )  over size -rot  swap drop-items take ;

: by-comparisons  { pattern a -- mask }
  pattern a row-offsets  pattern last-axis integers  ['] plus outer { offsets }
  1  offsets size 0 do  a ravel pattern i item equal  offsets i item moved-back  logical-and  loop ;

: all-occurrences  { pattern a -- mask }  \ Some of them run over an edge.
  pattern size few-items <=  pattern nested? a nested? or 0= and if  pattern a by-comparisons exit  then
  pattern pattern ravel find-items data  pattern a ravel find-items { rows text }
  pattern a row-offsets  pattern last-axis { offsets length }
  1  offsets size 0 do
    rows i length * cells + length text occurrences  offsets i item moved-back  logical-and
  loop ;

exported

: find-pattern  ( ⍺ ⍵ -- r )  \ Dyadic ⍷: 1 wherever a copy of ⍺ starts in ⍵.
  { ⍺ ⍵ }
  ⍺ rank ⍵ rank > if  ⍵ shape 0 reshape exit  then
  ⍵ scalar? if  ⍺ ⍵ match? 1 and exit  then
  ⍺ ⍵ rank raised { pattern }
  ⍵ shape pattern shape minus 1 plus  0 maximum { room }
  ⍵ shape  pattern empty? room product-of 0= or if  1  else  pattern ⍵ all-occurrences  then  reshape
  room swap take  ⍵ shape swap take ;

;wordlists
