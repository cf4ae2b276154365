\ The stencil operator. Its operand gives a window size for each leading axis, and in a second row the steps.

require each.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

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

: window-by-window  { ⍵ xt sizes steps -- r }
  ⍵ sizes steps all-windows { windows }
  windows ['] size map new-array { r }
  r size 0 ?do  ⍵ windows i nth-window xt execute  r i item!  loop  r finish mixed ;


\ A function without effects is applied once, to a window whose items are bundles: each is the whole
\ argument, shifted. It cannot then know the padding.

0 value whole   0 value window-sizes   0 value window-steps

: window-shape  ( -- shape )  window-sizes  whole shape window-sizes size behind  join ;

: on-window  ( bundles -- r )
  window-sizes size unknown reshape  window-shape rot reshape  function-on-lanes execute ;

: centred?  ( -- f )  \ Is there a window round each item of a vector or a matrix?
  whole rank window-sizes size =  whole rank 3 < and
  window-sizes size 0 do  window-sizes i item 1 and 0<> and  window-steps i item 1 = and  loop ;

\ A board's shifts are views, so the whole function becomes one circuit.
: on-shifted-boards  ( -- r )
  window-sizes 0 item  window-sizes 1 item { height width }
  height width * new-vector { boards }
  boards size 0 do
    i width mod width 2/ -  i width / height 2/ - whole true shifted  false shifted  boards i item!
  loop
  boards finish bundled on-window  whole shape unbundle ;

: window-counts  ( -- v )  \ Of the windows along each axis.
  window-sizes size 0 do  whole i axis window-sizes i item window-steps i item window-count  loop
  window-sizes size strand ;

\ What one item of the window is on axis k in so many windows, the first of which starts at `start`.
: strided  { a k start count -- a' }
  window-steps k item { step }
  a k start  count 1- step * 1+  section-along
  step 1 > if  count integers step times  k along  then ;

: along-window  { parts k from count -- parts' }  \ Each part gives way to one for each offset on axis k.
  window-sizes k item { window }
  from window-steps k item * window margin - { start }
  parts size window * new-vector { r }
  r size 0 do  parts i window / item  k  start i window mod +  count strided  r i item!  loop  r ;

\ The axes beyond those of the windows are in each window whole.
: across-rest  { part -- parts }
  part rank window-sizes size = if  part enclose exit  then
  part shape window-sizes size front { lanes }
  lanes product-of { count }  count part size count / pair part reshape  transpose split
  lanes enclose swap ['] reshape each2 ;

: next-windows  { from count -- r lanes }   \ So many along the first axis.
  whole enclose  window-sizes size 0 do
    i  i if  0 window-counts i item  else  from count  then  along-window
  loop
  ['] across-rest each1 flat  bundled on-window  window-counts 0 count with-item ;

: on-shifted-sections  ( -- r )
  window-counts dup first
  lanes-at-a-time 128 * window-shape product-of /  window-counts 1 behind product-of / 1 max  ['] next-windows in-batches ;

: on-shifted  ( -- r )
  window-shape product-of { items }
  window-counts product-of fewest-lanes <  items largest-cell 4 * > or  items 0= or if  refuse-bundles  then
  whole board? centred? and if  on-shifted-boards  else  on-shifted-sections  then ;

25 constant most-shifted-boards   \ A larger window is summed more quickly along its sides.

: sum-kernel?  ( -- f )  centred?  whole board? window-shape product-of most-shifted-boards <= and 0= and ;

\ A function that sums its window has a kernel, whose time grows only with the sides.
: all-at-once  { sums? -- r true | false }
  sums? sum-kernel? and if  whole window-sizes window-sum true exit  then
  window-shape product-of largest-cell max ['] on-shifted with-bundles ;

: stencil  { ⍵ xt spec sums? pure? -- r }
  spec sizes-and-steps { sizes steps }
  sizes size ⍵ rank > if  s" the window has more axes than the argument" #rank apl-error  then
  pure? ⍵ uniform-numbers? and  most-bundles 0= and if
    ⍵ to whole  sizes to window-sizes  steps to window-steps  xt to function-on-lanes
    sums? all-at-once  0 to whole  if  exit  then
  then
  ⍵ xt sizes steps window-by-window ;

;wordlists
