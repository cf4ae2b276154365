\ The order of all arrays, and a stable merge sort by it.
\
\ Numbers come before characters, and go by their real parts first.
\ Arrays compare item by item, as if padded to one shape with something that comes before
\ everything. Of two otherwise equal, the lower rank is first.
\ A comparison is negative, zero or positive.

require nesting.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: compare-numbers  ( x y -- n )
  over integer? over integer? and if  2dup < -rot > - exit  then
  swap value>float value>float  fover fover f< f> - ;

: compare-parts  { x y part -- n }  part x circular  part y circular  compare-numbers ;

: compare-scalars  ( x y -- n )
  { x y }
  x character? y character? and if  x character> y character> - exit  then
  x character? y character? or if  y character? x character? - exit  then
  x complex? y complex? or 0= if  x y compare-numbers exit  then
  x y real-part compare-parts  ?dup 0= if  x y imaginary-part compare-parts  then ;

: common-start  ( a b -- count n )  \ How many items precede any padding, and who is shorter.
  { a b }
  a rank b rank max { highest }
  a highest raised-shape  b highest raised-shape { these those }
  1  highest 0 ?do
    these highest 1- i - item  those highest 1- i - item { this that }
    this that min *
    this that <> if  this that - unloop exit  then
  loop  a rank b rank - ;

: filled-stand-in  ( empty -- a )  dup shape 1 plus  swap fills ;

: compare-arrays  ( a b -- n )
  { a b }
  a array? b array? or 0= if  a b compare-scalars exit  then
  a empty? b empty? and if  a filled-stand-in b filled-stand-in recurse exit  then
  a empty? b empty? or if  a empty? b empty? - exit  then
  a vector? b vector? and if
    a size b size min  a size b size -
  else  a b common-start  then { shared shorter }
  shared 0 do
    a i item b i item recurse  ?dup if  unloop exit  then
  loop  shorter ;

: precedes?  ( p q keys direction -- f )
  { p q keys direction }  keys p item keys q item compare-arrays  direction * 0< ;

: merge  ( early late keys direction -- positions )
  0 0 { early late keys direction p q }
  early size late size + new-vector { result }
  early size late size + 0 do
    p early size <  q late size <  and if
      late q item  early p item  keys direction precedes?
    else  q late size <  then
    if  late q item  q 1+ to q  else  early p item  p 1+ to p  then
    result i item!
  loop
  result finish ;

: merge-sort  ( positions keys direction -- positions' )  \ The direction is 1 or -1.
  { run keys direction }
  run size 2 < if  run exit  then
  run dup size 2/ front  keys direction recurse
  run dup size 2/ behind  keys direction recurse
  keys direction merge ;

;wordlists
