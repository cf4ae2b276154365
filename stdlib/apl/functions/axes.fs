\ The functions with an axis in brackets. Each takes the axis k on top of its arguments.
\ Most move that axis to the end, do their usual work, and move it back.

require partitions.fs
require indexing.fs
require grade.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: no-axis  ( k -- )  0 s" there is no axis %" #rank fault ;

: axes-within  { k axes -- positions }
  k whole-numbers >positions { chosen }
  chosen size 0 ?do  chosen i item axes u>= if  k i item no-axis  then  loop
  chosen unique size chosen size < if  s" an axis is named twice" #domain apl-error  then
  chosen ;

: axis-within  { k axes -- position }
  k size 1 <> if  k size 0 s" % axes where one is needed" #length fault  then
  k axes axes-within first ;

: axis-of  ( a k -- position )  swap rank 1 max axis-within ;

\ A fraction names the gap between two axes.

: fraction?  ( k -- f )  dup size 1 = if  first  dup number? if  dup floor-of unequal 0<> exit  then  then  drop false ;

: gap-within  { k axes -- position }
  k first ceiling-of origin -  dup axes u> if  k first no-axis  then ;

: with-new-axis  { a position -- a' }  a shape position 1 inserted  a reshape ;

\ Moving axes.

: others-then  ( a axes -- positions )  swap rank integers over without  swap join ;

: moved  { a targets -- r }  targets a rank integers match? a scalar? or if  a  else  a targets move-axes  then ;

: to-end    ( a axes -- r )  over swap others-then false grade  moved ;
: from-end  ( a axes -- r )  over swap others-then  moved ;

: on-axes  { x a k rest -- v }  \ One item for each axis of a: those of x on the axes k, and else the rest.
  k a rank axes-within { chosen }
  x checked-vector size chosen size <> if  x k length-error  then
  a rank rest reshape  chosen x scatter ;

: laminate  { ⍺ ⍵ k -- r }
  ⍺ scalar? if  ⍵ shape ⍺ reshape to ⍺  then
  ⍵ scalar? if  ⍺ shape ⍵ reshape to ⍵  then
  ⍺ ⍵ same-shape? 0= if  ⍺ ⍵ disagree  then
  k ⍵ rank gap-within { position }
  ⍺ position with-new-axis  ⍵ position with-new-axis  position catenate-along ;

: stretched  { low high k -- low' }  \ Repeat low along the axes of high that k does not name.
  low scalar? if  low exit  then
  k high rank axes-within { chosen }
  chosen size low rank <> if  low high rank-error  then
  high shape chosen gather  low shape match? 0= if  low high length-error  then
  high shape  high chosen others-then gather  low reshape  chosen from-end ;

exported

: reverse-axis  ( ⍵ k -- r )  \ ⌽[k]⍵
  over swap axis-of { ⍵ position }
  position ⍵ final-axis = if  ⍵ reverse-last  else  ⍵  ⍵ position axis backward  position along  then ;

: rotate-axis  ( ⍺ ⍵ k -- r )  \ ⍺⌽[k]⍵
  over swap axis-of { ⍵ position }
  position 0= if  ⍵ rotate-first  else  ⍵ position to-end  rotate-last  position from-end  then ;

: replicate-axis  ( ⍺ ⍵ k -- r )  \ ⍺/[k]⍵
  over swap axis-of replicate-along ;

: expand-axis  ( ⍺ ⍵ k -- r )  \ ⍺\[k]⍵
  over swap axis-of expand-along ;

: take-axes  ( ⍺ ⍵ k -- r )  \ ⍺↑[k]⍵
  over { ⍵ }  ⍵ shape on-axes  ⍵ take ;

: drop-axes  ( ⍺ ⍵ k -- r )  \ ⍺↓[k]⍵
  over { ⍵ }  0 on-axes  ⍵ drop-items ;

: squad-axes  ( ⍺ ⍵ k -- r )  \ ⍺⌷[k]⍵
  over { ⍵ }  elided enclose on-axes  ⍵ squad ;

: catenate-axis  ( ⍺ ⍵ k -- r )  \ ⍺,[k]⍵: with a fraction, join along a new axis.
  dup fraction? if  laminate exit  then
  { ⍺ ⍵ k }  ⍺ ⍵  k ⍺ rank ⍵ rank max 1 max axis-within  catenate-along ;

: ravel-axes  ( ⍵ k -- r )  \ ,[k]⍵: make neighbouring axes one; with a fraction or ⍬, add an axis.
  { ⍵ k }
  k empty? if  ⍵ ⍵ rank with-new-axis exit  then
  k fraction? if  ⍵  k ⍵ rank gap-within  with-new-axis exit  then
  k ⍵ rank axes-within  dup first { chosen from }
  chosen  chosen size integers from plus  match? 0= if  s" the axes are not neighbours in order" #rank apl-error  then
  ⍵ shape from front  ⍵ shape chosen gather product-of  ⍵ shape from chosen size + behind
  3 strand flat  ⍵ reshape ;

: enclose-axes  ( ⍵ k -- r )  \ ⊂[k]⍵: the axes k become those of the items.
  dup empty? if  drop  dup ['] enclose map  swap fill-item enclose enclose fill-like exit  then
  over rank axes-within  tuck to-end  swap size enclose-cells ;

: split-axis  ( ⍵ k -- r )  \ ↓[k]⍵
  2dup axis-of drop  enclose-axes ;

: mix-axes  ( ⍵ k -- r )  \ ↑[k]⍵: the items' axes become the axes k, or start at k.
  over mixed { ⍵ k r }
  r rank ⍵ rank - { new-axes }
  k size 1 = if  new-axes integers  k ⍵ rank gap-within plus  else  k r rank axes-within  then
  dup size new-axes <> if  size new-axes s" % axes for items of rank %" #length fault  then
  r swap from-end ;

: disclose-axes  ( ⍵ k -- r )  \ ⊃[k]⍵, where ⎕ML makes that mix.
  migration 2 < if  s" the function takes no axis" #syntax apl-error  then  mix-axes ;

: partition-by-axis  ( ⍺ ⍵ k -- r )  \ ⍺⊆[k]⍵
  over swap axis-of  tuck to-end  rot swap partition-by  swap from-end ;

: partition-axis  ( ⍺ ⍵ k -- v )  \ ⍺⊂[k]⍵
  migration 3 = if  partition-by-axis exit  then
  over swap axis-of { position }  position to-end partition
  dup empty? if  first position from-end enclose  0 swap reshape  else  position ['] from-end each2  then ;

: along-axes  ( ⍺ ⍵ k xt -- r )  \ ⍺ f[k] ⍵ for a scalar function: the axes of the lower rank go with the axes k.
  { ⍺ ⍵ k xt }
  ⍺ rank ⍵ rank < if  ⍺ ⍵ k stretched  ⍵  else  ⍺  ⍵ ⍺ k stretched  then  xt execute ;

;wordlists
