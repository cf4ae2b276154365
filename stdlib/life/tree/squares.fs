\ Building a tree from squares, as a macrocell file lists them. A square may have any level from 1 up.
\ One that is smaller than a leaf is drawn in the corner of a leaf of its own.

require draft.fs

wordlists: life/common/ life/ life/tree/

3 constant picture-level
8 constant picture-side

: picture>square  { bits -- square }  \ Of 8×8 cells, with a byte for each row.
  leaf-level new-draft { leaf }
  picture-side 0 do  bits i picture-side * rshift $FF and  1 leaf i paint-row  loop  leaf ;

: states>square  { nw ne sw se -- square }  \ Of 2×2 cells.
  leaf-level new-draft { leaf }
  1 nw leaf 0 paint-row  2 ne leaf 0 paint-row  1 sw leaf 1 paint-row  2 se leaf 1 paint-row  leaf ;

: draw-square  { from level leaf x y -- }
  from empty-node = if  exit  then
  tree leaf-planes 0 do
    1 level lshift 0 do  from i j tile-row ul@ x lshift  leaf y i + j tile-row row-or!  loop
  loop ;

: quarters>square  { nw ne sw se level -- square }
  level leaf-level > if  nw ne sw se quarters>node exit  then
  leaf-level new-draft  level 1-  1 over lshift { leaf below side }
  nw below leaf 0 0 draw-square     ne below leaf side 0 draw-square
  sw below leaf 0 side draw-square  se below leaf side side draw-square
  level leaf-level = if  leaf find-leaf  else  leaf  then ;

: small-square>tree  { leaf level -- tree }
  level tree-corner { x y }
  1 level lshift 0 do
    1 level lshift 0 do  x i +  y j +  1  leaf i j leaf-state  draft-run  loop
  loop  finish-draft ;

: square>tree  ( square level -- tree )
  dup leaf-level > if  finish-tree  else  small-square>tree  then
  dup root-level top-level > if  refuse-far-cell  then ;

;wordlists
