\ Scan and n-wise reduction, and these and reduction along any axis.

require each.fs

wordlists: arrays apl-functions function-helpers apl-translator

: reduce-run  { ⍵ start end xt -- x }
  ⍵ end item  end start - 0 ?do  ⍵ end i - 1- item  swap xt execute  loop ;

\ Between booleans, all that comes before an item acts on it as one of four functions, and the two
\ results of that function can be carried along.
: boolean-scan  { ⍵ xt -- r }
  ⍵ shape new-array  0 1 { r on-0 on-1 }
  ⍵ size 0 do
    i ⍵ last-axis mod 0= if  0 to on-0  1 to on-1  then
    ⍵ i item { x }
    x if on-1 else on-0 then  r i item!
    x 0 xt execute if on-1 else on-0 then  x 1 xt execute if on-1 else on-0 then  to on-1  to on-0
  loop  r finish ;

: comparison?  { xt -- f }
  xt ['] less =  xt ['] less-or-equal = or  xt ['] greater = or  xt ['] greater-or-equal = or
  xt ['] logical-nand = or  xt ['] logical-nor = or ;

: associative?  { xt -- f }  xt ['] plus =  xt ['] times = or  xt ['] maximum = or  xt ['] minimum = or ;

: running-scan  { ⍵ xt -- r }
  ⍵ shape new-array { r }
  ⍵ size 0 do  i ⍵ last-axis mod if  r i 1- item  ⍵ i item  xt execute  else  ⍵ i item  then  r i item!  loop
  r finish ;

: scan-last  { ⍵ xt -- r }
  ⍵ last-axis 2 <  ⍵ empty? or if  ⍵ exit  then
  ⍵ xt running if  exit  then
  xt comparison? ⍵ boolean? and if  ⍵ xt boolean-scan exit  then
  xt associative? if  ⍵ xt running-scan exit  then
  ⍵ shape new-array { r }
  ⍵ size 0 do  ⍵  i i ⍵ last-axis mod -  i  xt reduce-run  r i item!  loop  r finish ;

: scan-first  ( ⍵ xt -- r )  swap transpose  swap scan-last  transpose ;


\ N-wise reduction folds shifted copies of the whole argument, so that the kernels do the work.

: window-items  ( ⍵ offset count -- a )  -rot swap drop-items  take ;

: empty-windows  { ⍵ xt -- r }
  ⍵ first-axis 1+  1 ⍵ shape drop-items  catenate
  ⍵ fill-item xt [ array-helpers >order ] identity-for [ previous ] enclose  reshape ;

: n-wise-first  { ⍺ ⍵ xt -- r }
  ⍵ scalar? if  ⍵ ravel to ⍵  then
  ⍺ >integer { n }
  ⍵ first-axis n abs - 1+ { windows }
  windows 0< if  s" the window is longer than the argument" #length apl-error  then
  n 0= if  ⍵ xt empty-windows exit  then
  n abs 0 do
    ⍵  n 0< if  i  else  n i - 1-  then  windows window-items
    i if  swap xt each2  then
  loop ;

: n-wise-last  ( ⍺ ⍵ xt -- r )  swap transpose  swap n-wise-first  transpose ;


\ With an axis.

: reduce-axis  { ⍵ k xt -- r }
  ⍵ k axis-of ?dup if  ⍵ swap to-end xt reduce-last  else  ⍵ xt reduce-first  then ;

: scan-axis  { ⍵ k xt -- r }  ⍵ k axis-of { position }  ⍵ position to-end  xt scan-last  position from-end ;

: n-wise-axis  { ⍺ ⍵ k xt -- r }
  ⍵ k axis-of { position }  ⍺  ⍵ position to-end  xt n-wise-last  position from-end ;

;wordlists
