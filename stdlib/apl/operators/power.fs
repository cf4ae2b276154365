\ The power operator: a function again and again.

require each.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

\ For a negative count, the inverse takes the function's place.
: directed  { xt n inverse -- xt' u }  n >integer  dup 0< if  inverse  else  xt  then  swap abs ;

: repeat1  { ⍵ xt n -- r }    ⍵  n 0 ?do  xt execute  loop ;
: repeat2  { ⍺ ⍵ xt n -- r }  ⍵  n 0 ?do  ⍺ swap xt execute  loop ;

: until1  { ⍵ xt done -- r }    begin  ⍵ xt execute ⍵  over to ⍵  done execute >flag  until  ⍵ ;
: until2  { ⍺ ⍵ xt done -- r }  begin  ⍺ ⍵ xt execute ⍵  over to ⍵  done execute >flag  until  ⍵ ;

;wordlists
