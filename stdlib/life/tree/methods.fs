\ The tree as a kind of board.

require measure.fs
require runs.fs
require view.fs
require strides.fs

wordlists: life/common/ life/ life/tree/

: world-root  ( world -- node level )  contents use-tree tree-root ;

: tree-population  ( world -- ud )  world-root node-population done-with-tree ;
: tree-box  ( world -- box )  world-root node-box done-with-tree ;
: tree-runs  { x y xt world -- }  world world-root x y xt each-tree-run done-with-tree ;

: tree-view  { x y width height zoom world -- board }
  world world-root { node level }
  zoom if  node level x y width height zoom 0 node-view  else
    0  tree leaf-planes 0 do  node level x y width height 0 i node-view  i add-plane  loop
    world world-states finish-planes
  then  done-with-tree ;

s" tree" board-kind: tree-board
  ' tree-population  over is population-method
  ' tree-box         over is box-method
  ' tree-runs        over is runs-method
  ' tree-view        over is view-method
  ' contents         over is tree-method
  ' run-tree         over is run-method
  ' free-tree        swap is release-method

: suits-tree?  { step -- flag }  step step-circuit 0<>  step step-reach 1 farthest-reach 1+ within and ;

;wordlists
