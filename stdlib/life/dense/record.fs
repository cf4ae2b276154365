\ The dense record: a matrix with a place on the plane. All three kinds of dense board answer
\ questions with the methods here, and differ only in how they run.

require life/step.fs
require life/world.fs
require life/tree/exports.fs

wordlists: arrays array/lists life/common/ life/ life/dense/

0
  value: matrix
  value: corner-x   value: corner-y  \ The place of its first cell.
  value: margin                      \ On the plane: so many cells at each edge are known to be dead.
constant /dense

: new-dense  { board x y -- dense }
  /dense record { dense }  board dense to matrix  x dense to corner-x  y dense to corner-y  dense ;

: world-matrix  ( world -- board )  contents matrix ;
: matrix-corner  ( world -- x y )  contents  dup corner-x swap corner-y ;
: live-matrix  ( world -- plane )  dup world-matrix swap world-states live-cells ;

\ The work of a step, in the unit of `add-work`. The edges count too, and a circuit grows with its reach and its planes.
: matrix-work  { width height step -- n }
  width 64 +  height 64 + *  step step-reach 1 max *  step step-states planes-for * ;

: set-matrix  { board x y n step world -- }  \ The result of n steps.
  board board-size step matrix-work n * world add-work
  world contents { dense }
  board dense to matrix  x dense to corner-x  y dense to corner-y
  n step step-generations *  world generation +  world to generation ;

: stepped  { board n step world -- }  board world matrix-corner n step world set-matrix ;

\ Methods.

: dense-population  ( world -- ud )  live-matrix population 0 ;
: dense-box  { world -- box }  world live-matrix board-box  2swap world matrix-corner place+ 2swap ;

: dense-runs  { x y xt world -- }
  world world-matrix  world world-states  world matrix-corner x y place-  xt each-board-run ;

: dense-view  { x y width height zoom world -- board }
  world world-matrix  x y world matrix-corner place- { board dx dy }
  zoom if  world live-matrix dx dy width height zoom board-view exit  then
  dx dy or 0=  board board-size width height d= and if  board exit  then
  board world world-states dx dy width height state-window ;

: dense-tree  { world -- tree }
  world world-matrix  world world-states  world matrix-corner world world-grid as-in-golly  board>tree ;

: dense-kind:  ( run-xt "name" -- )
  s" dense" board-kind: { kind }
  kind is run-method
  ['] dense-population  kind is population-method
  ['] dense-box         kind is box-method
  ['] dense-runs        kind is runs-method
  ['] dense-view        kind is view-method
  ['] dense-tree        kind is tree-method
  ['] drop              kind is release-method ;

;wordlists
