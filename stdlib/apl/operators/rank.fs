\ The rank operator: a function on the cells of its arguments.

require each.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

\ The ranks for the monadic, the left and the right argument.
: three-ranks  { ranks -- monadic left right }
  ranks rank 1 > if  s" the ranks must be a scalar or a vector" #rank apl-error  then
  ranks size 1 4 within 0= if  s" one, two or three ranks are needed" #length apl-error  then
  3 ranks >integers reverse-last reshape  dup 2 item  over 1 item  rot first ;

: cell-rank  { a k -- n }  k 0< if  a rank k + 0 max  else  a rank k min  then ;

\ The cells of a rank, as the items of an array shaped like their frame.
: cells-of  ( a cell-rank -- cells )
  ?dup if  enclose-cells exit  then  dup empty? if  dup fill-item enclose enclose fill-like  else  ['] enclose each1  then ;

: at-rank1  { ⍵ xt ranks pure? -- r }
  ⍵ ranks three-ranks 2drop cell-rank { k }
  pure? if  0 -1 ⍵ k xt by-lanes if  exit  then  then
  ⍵ k cells-of to ⍵
  ⍵ empty? if  ⍵ shape  ⍵ first xt monadic-trial  no-cells exit  then
  ⍵ xt each1 mixed ;

\ A function of rows needs no cells, unless those are scalars or there are none.
: on-rows  { ⍵ xt ranks -- r }
  ⍵ ranks three-ranks 2drop cell-rank  ⍵ empty? 0= and if  ⍵ xt execute  else  ⍵ xt ranks false at-rank1  then ;

: fit?  { a b -- f }  a empty? b empty? or  a b match? or ;   \ Are two shapes the same, or one a scalar's?
: longer  ( a b -- a|b )  over empty? if  nip  else  drop  then ;

\ A scalar function needs no cells: each argument is repeated for the frame or the cell that it lacks.

: filled-out  { a k shape items -- a' }  shape  k 0= if  items a ravel replicate-items  else  a  then  reshape ;

: scalar-at-rank  { ⍺ left ⍵ k xt -- r }
  ⍺ left cell-shape ⍵ k cell-shape longer { inside }
  ⍺ left frame ⍵ k frame longer  inside join  inside product-of { shape items }
  ⍺ left shape items filled-out  ⍵ k shape items filled-out  xt execute ;

: cells-fit?  { ⍺ left ⍵ k -- f }
  ⍺ left cell-shape ⍵ k cell-shape fit?  ⍺ empty? ⍵ empty? or 0= and ;

: at-rank2  { ⍺ ⍵ xt ranks pure? -- r }
  ranks three-ranks  ⍵ swap cell-rank  ⍺ rot cell-rank { k left }  drop
  ⍺ left frame ⍵ k frame fit? 0= if  ⍺ left cells-of ⍵ k cells-of disagree  then
  xt scalar-function? if  ⍺ left ⍵ k cells-fit? if  ⍺ left ⍵ k xt scalar-at-rank exit  then  then
  pure? if  ⍺ left ⍵ k xt by-lanes if  exit  then  then
  ⍺ left cells-of to ⍺  ⍵ k cells-of to ⍵
  ⍺ ⍵ larger { framed }
  framed empty? if  framed shape  ⍺ first ⍵ first xt trial  no-cells exit  then
  ⍺ ⍵ xt each2 mixed ;

;wordlists
