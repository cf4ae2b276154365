\ The tree as a kind of board.

require measure.fs
require runs.fs
require view.fs
require strides.fs

wordlists: life/common/ life/ life/tree/

: world-root  ( world -- node level )  contents use-tree tree-root ;

: tree-population  ( world -- ud )  world-root node-population ;
: tree-box  ( world -- box )  world-root node-box ;
: tree-runs  { x y xt world -- }  world world-root x y xt each-tree-run ;

: tree-view  { x y width height zoom world -- board }
  world world-root { node level }
  zoom if  node level x y width height zoom 0 node-view exit  then
  0  tree leaf-planes 0 do  node level x y width height 0 i node-view  i add-plane  loop
  world world-states finish-planes ;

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
