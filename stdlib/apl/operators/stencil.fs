\ The stencil operator. Its operand gives a window size for each leading axis, and in a second row the steps.

require each.fs

wordlists: arrays apl-functions function-helpers apl-translator

: sizes-and-steps  { spec -- sizes steps }
  spec >integers to spec
  spec rank 2 > if  s" the window sizes must be a vector or a matrix" #rank apl-error  then
  spec first-axis 2 >  spec rank 2 = and if  s" only sizes and steps can be given" #length apl-error  then
  spec empty? spec 1 less population or if  spec domain-error  then
  spec last-axis { n }
  spec 0 n slice  spec size n > if  spec n n slice  else  n 1 reshape  then ;

: margin        ( window -- n )  1- 2/ ;
: window-count  { extent window step -- n }  extent window margin 2* + window -  step / 1+  0 max ;

\ The positions that a window covers, ¯1 beyond either end, and its padding: ⍺ for this axis.
: window-along  { extent window start -- positions padding }
  window new-vector
  window 0 do  start i +  dup extent u< 0= or  over i item!  loop  finish
  start 0< if  start negate  else  extent start - window - 0 min  then ;

: windows-along  { extent window step -- pairs }
  extent window step window-count  dup new-vector  swap 0 ?do
    extent window  i step * window margin -  window-along 2 strand  over i item!
  loop  finish ;

: all-windows  { ⍵ sizes steps -- pairs-for-each-axis }
  sizes size 0 do  ⍵ i axis  sizes i item  steps i item  windows-along  loop  sizes size strand ;

: nth-window  { ⍵ windows n -- padding window }
  windows size new-vector  ⍵ rank new-vector { padding lists }
  ⍵ rank windows size ?do  ⍵ i axis integers  lists i item!  loop
  0 windows size 1- do
    windows i item  n over size /mod to n  item
    dup first lists i item!  1 item padding i item!
  -1 +loop
  padding finish  ⍵ lists finish select ;

: stencil  { ⍵ xt spec -- r }
  spec sizes-and-steps { sizes steps }
  sizes size ⍵ rank > if  s" the window has more axes than the argument" #rank apl-error  then
  ⍵ sizes steps all-windows { windows }
  windows ['] size map new-array { r }
  r size 0 ?do  ⍵ windows i nth-window xt execute  r i item!  loop  r finish mixed ;

: odd-size?  ( x -- f )  dup integer? over 0> and  swap 1 and and 0<> ;

: summable?  { ⍵ sizes -- f }
  ⍵ numeric?  ⍵ empty? 0= and  ⍵ rank 1 3 within and  sizes rank 2 < and  sizes size ⍵ rank = and
  sizes size 0 ?do  sizes i item odd-size? and  loop ;

\ A stencil whose function is the sum of the window.
: stencil-sum  { ⍵ sizes -- r }
  ⍵ sizes summable? if  ⍵ sizes ravel window-sum exit  then
  ⍵  [: nip ravel ['] plus reduce-last ;]  sizes stencil ;

;wordlists
