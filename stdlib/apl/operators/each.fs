\ Each and the outer product, with APL's rule for an empty result: its fill item is like what the
\ function makes of the arguments' fill items.

require lanes.fs
require apl/runtime/exports.fs

wordlists: internal arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

\ A function may fail on fill items, or call itself on them without end. Its fill item is then 0.

0 value trials
3 constant most-trials

: trial  { x y xt -- z }
  trials most-trials = if  0 exit  then
  trials 1+ to trials  x y xt attempt  trials 1- to trials
  ?dup if  dup apl-error? 0= if  rethrow  then  drop 2drop 0  then ;

: monadic-trial  ( x xt -- z )  ['] execute trial ;

: filled-by  ( empty z -- empty' )  dup number?  2 pick first 0= and if  drop  else  enclose fill-like  then ;

: each-item  ( ⍵ xt -- r )
  over empty? if  over first swap monadic-trial filled-by  else  each1  then ;

: each-pair  { ⍺ ⍵ xt -- r }
  ⍺ ⍵ xt each2  dup empty? if  ⍺ first ⍵ first xt trial filled-by  then ;

: outer-product  { ⍺ ⍵ xt -- r }
  ⍺ ⍵ xt outer  dup empty? if  ⍺ first ⍵ first xt trial filled-by  then ;

\ The same for a function without effects.

: as-items  ( a frame-rank -- r )  over rank swap - enclose-cells ;

: pure-each-item  { ⍵ xt -- r }  0 -1 ⍵ 0 xt by-lanes if  ⍵ rank as-items  else  ⍵ xt each-item  then ;

: whole-or-items  ( a -- a' cell-rank )  dup scalar? if  first-item dup rank  else  0  then ;

: pure-each-pair  { ⍺ ⍵ xt -- r }
  ⍺ scalar? ⍵ scalar? or  ⍺ ⍵ same-shape? or if
    ⍺ whole-or-items ⍵ whole-or-items xt by-lanes if  ⍺ rank ⍵ rank max as-items exit  then
  then  ⍺ ⍵ xt each-pair ;

: pure-outer-product  { ⍺ ⍵ xt -- r }
  ⍺ uniform-numbers? ⍵ uniform-numbers? and 0= if  ⍺ ⍵ xt outer-product exit  then
  ⍺ ⍵ size ⍵  ⍺ shape ⍵ shape join  spread-out xt pure-each-pair ;

\ With no cells, the result on a cell of fill items gives the shape.
: no-cells  ( frame result -- r )  enclose reshape mixed ;

;wordlists
