\ The operators that the arrays do not supply: scan, n-wise reduction, rank, power and stencil.
\ Each takes its function as an execution token.

require trees.fs
require functions.fs

also arrays  also apl-functions  also apl-translator  private


\ Scan.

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

: scan-last  { ⍵ xt -- r }
  ⍵ last-axis 2 <  ⍵ empty? or if  ⍵ exit  then
  ⍵ xt running if  exit  then
  xt comparison? ⍵ boolean? and if  ⍵ xt boolean-scan exit  then
  ⍵ shape new-array { r }
  ⍵ size 0 do  ⍵  i i ⍵ last-axis mod -  i  xt reduce-run  r i item!  loop  r finish ;

: scan-first  ( ⍵ xt -- r )  swap transpose  swap scan-last  transpose ;


\ N-wise reduction folds shifted copies of the whole argument, so that the kernels do the work.

: shifted  ( ⍵ offset count -- a )  -rot swap drop-items  take ;

: empty-windows  { ⍵ xt -- r }
  ⍵ first-axis 1+  1 ⍵ shape drop-items  catenate  xt identity-item reshape ;

: n-wise-first  { ⍺ ⍵ xt -- r }
  ⍵ scalar? if  ⍵ ravel to ⍵  then
  ⍺ >integer { n }
  ⍵ first-axis n abs - 1+ { windows }
  windows 0< if  s" the window is longer than the argument" #length apl-error  then
  n 0= if  ⍵ xt empty-windows exit  then
  n abs 0 do
    ⍵  n 0< if  i  else  n i - 1-  then  windows shifted
    i if  swap xt each2  then
  loop ;

: n-wise-last  ( ⍺ ⍵ xt -- r )  swap transpose  swap n-wise-first  transpose ;


\ Rank.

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

\ With no cells, the function's result on fill items gives the shape.
: no-cells  ( frame result -- r )  enclose reshape mix ;

: at-rank1  { ⍵ xt ranks -- r }
  ⍵ ranks three-ranks 2drop cells-of to ⍵
  ⍵ empty? if  ⍵ shape  ⍵ first xt execute  no-cells exit  then
  ⍵ xt each1 mix ;

: check-frames  { a b -- }
  a scalar? b scalar? or  a b same-shape? or if  exit  then
  a b  a rank b rank = if  length-error  else  rank-error  then ;

: at-rank2  { ⍺ ⍵ xt ranks -- r }
  ranks three-ranks  ⍵ swap cells-of to ⍵  ⍺ swap cells-of to ⍺  drop
  ⍺ ⍵ check-frames
  ⍺ scalar? if ⍵ else ⍺ then { frame }
  frame empty? if  frame shape  ⍺ first ⍵ first xt execute  no-cells exit  then
  ⍺ ⍵ xt each2 mix ;


\ Power.

: repetitions  ( n -- u )
  >integer  dup 0< if  s" inverses (⍣ with a negative count) are not supported" #nonce apl-error  then ;

: repeat1  { ⍵ xt n -- r }    ⍵  n repetitions 0 ?do  xt execute  loop ;
: repeat2  { ⍺ ⍵ xt n -- r }  ⍵  n repetitions 0 ?do  ⍺ swap xt execute  loop ;

: pure-repeat1  ( ⍵ xt n -- r )  repetitions  [ array-helpers >order ] repeat-pure [ previous ] ;

: until1  { ⍵ xt done -- r }    begin  ⍵ xt execute ⍵  over to ⍵  done execute >flag  until  ⍵ ;
: until2  { ⍺ ⍵ xt done -- r }  begin  ⍺ ⍵ xt execute ⍵  over to ⍵  done execute >flag  until  ⍵ ;


\ Stencil. Its operand gives a window size for each leading axis, and in a second row the steps.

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
  r size 0 ?do  ⍵ windows i nth-window xt execute  r i item!  loop  r finish mix ;

: odd-size?  ( x -- f )  dup integer? over 0> and  swap 1 and and 0<> ;

: summable?  { ⍵ sizes -- f }
  ⍵ numeric?  ⍵ empty? 0= and  ⍵ rank 1 3 within and  sizes rank 2 < and  sizes size ⍵ rank = and
  sizes size 0 ?do  sizes i item odd-size? and  loop ;

\ A stencil whose function is the sum of the window.
: stencil-sum  { ⍵ sizes -- r }
  ⍵ sizes summable? if  ⍵ sizes ravel window-sum exit  then
  ⍵  [: nip ravel ['] plus reduce-last ;]  sizes stencil ;

previous previous previous  public
