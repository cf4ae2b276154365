\ The runs of live cells in a tree, row by row.

require subnodes.fs

wordlists: life/common/ life/ life/tree/

\ A band lists the squares of one level that are on the same rows, each with its x.

2 cells constant /member

: add-runs  { bits x y -- }
  begin  bits while
    bits low-zeros { dead }  bits dead rshift invert low-zeros { live }
    x dead + y live 1 add-run
    x dead + live + to x  bits dead live + rshift to bits
  repeat ;

: add-cells  { leaf row x y -- }
  leaf row live-row { bits }
  tree leaf-planes 1 = if  bits x y add-runs exit  then
  leaf-side 0 do  bits i rshift 1 and if  x i + y 1  leaf i row leaf-state  add-run  then  loop ;

: band-runs  { band size y -- }
  leaf-side 0 do
    band size bounds do  i 2@ j rot  y j + add-cells  /member +loop
  loop ;

: half-band  { band size level half -- band' size' }  \ Half is 0 for the north and 1 for the south.
  size 2* allocate throw  dup
  band size bounds do
    2 0 do
      j 2@  half 2* i + quarter  swap i level 1- lshift + { node x }
      node empty-node <> if  x node 2 pick 2!  /member +  then
    loop
  /member +loop  over - ;

: walk-band  { band size y level -- }
  size if
    level leaf-level = if  band size y band-runs  else
      2 0 do  band size level i half-band  y i level 1- lshift +  level 1- recurse  loop
    then
  then  band free throw ;

: each-tree-run  { node level x0 y0 xt -- }  \ Places count from x0 y0.
  xt begin-runs
  /member allocate throw  level tree-corner { band x y }
  x x0 - node band 2!  band /member y y0 - level walk-band  end-run ;

;wordlists
