\ The at operator: new values for some of the items or major cells.
\ Its function gets those as ⍵; a left argument lies below on the stack, and is not touched here.

require each.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

: leading-axes?  { new places -- f }
  new rank places rank < if  new shape places shape new rank front match?  else  false  then ;

\ Where the new values have only the leading axes, each is for a whole cell.
: spread-over  { new places -- new' }
  new size 1 > new places leading-axes? and 0= if  new exit  then
  places shape  places size new size / new replicate-items  reshape ;

: at-cells  { ⍵ places xt -- r }   \ The places are positions on the first axis.
  ⍵ vector? 0= if  ⍵ ⍵ final-axis cell-shape { inside }
    places inside product-of times  inside 0 reshape ravel-order  ['] plus outer to places
  then
  ⍵ places gather xt execute  places spread-over places fitting  ⍵ places rot updated ;

: at-indices  { ⍵ indices xt -- r }
  indices nested? if  ⍵ indices 1 index  xt execute  ⍵ indices 1 amend exit  then
  ⍵ with-axes  indices ⍵ tally positions-within  xt at-cells ;

: at-mask  { ⍵ mask xt -- r }
  mask ⍵ same-shape?  mask ⍵ leading-axes? or  0= if  mask ⍵ disagree  then
  mask boolean? 0= if  s" the right operand must give 0s and 1s" #domain apl-error  then
  mask size ⍵ shape mask rank behind join  ⍵ reshape  mask positions  xt at-cells
  ⍵ shape swap reshape ;

;wordlists
