\ The rank operator: a function on the cells of its arguments.

require each.fs

wordlists: arrays apl-functions function-helpers apl-translator

\ The ranks for the monadic, the left and the right argument.
: three-ranks  { ranks -- monadic left right }
  ranks rank 1 > if  s" the ranks must be a scalar or a vector" #rank apl-error  then
  ranks size 1 4 within 0= if  s" one, two or three ranks are needed" #length apl-error  then
  3 ranks >integers reverse-last reshape  dup 2 item  over 1 item  rot first ;

: frame-rank  { a k -- n }  k 0< if  k negate a rank min  else  a rank k - 0 max  then ;

\ The cells of rank k, as the items of an array shaped like their frame.
: cells-of  { a k -- cells }
  a k frame-rank { n }
  a shape 0 n slice  a shape n a rank n - slice { frame cell-shape }
  frame new-array { r }
  r empty? if  frame  cell-shape a fill-item enclose reshape enclose  reshape exit  then
  a size r size / { u }
  r size 0 do  cell-shape  a i u * u slice  reshape  r i item!  loop  r finish ;

: at-rank1  { ⍵ xt ranks -- r }
  ⍵ ranks three-ranks 2drop cells-of to ⍵
  ⍵ empty? if  ⍵ shape  ⍵ first xt monadic-trial  no-cells exit  then
  ⍵ xt each1 mixed ;

: check-frames  { a b -- }
  a scalar? b scalar? or  a b same-shape? or if  exit  then
  a b disagree ;

: at-rank2  { ⍺ ⍵ xt ranks -- r }
  ranks three-ranks  ⍵ swap cells-of to ⍵  ⍺ swap cells-of to ⍺  drop
  ⍺ ⍵ check-frames
  ⍺ scalar? if ⍵ else ⍺ then { framed }
  framed empty? if  framed shape  ⍺ first ⍵ first xt trial  no-cells exit  then
  ⍺ ⍵ xt each2 mixed ;

;wordlists
