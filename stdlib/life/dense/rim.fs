\ A bounded grid that is no plain torus. For each step the matrix gets a rim, with the cells that lie
\ beyond the grid's edges. Between walls, and where a side is infinite, the matrix follows the pattern.

require record.fs

wordlists: arrays array/lists life/common/ life/ life/dense/

\ Filling the rim of one plane.

0 value rimmed-grid
0 0 2value rimmed-corner  \ The place in the grid of the plane's first cell.
0 0 2value rimmed-rows    \ Its address and its stride.

: rimmed-cell  ( x y -- x' row )  rimmed-corner place-  rimmed-rows rot * + ;

: copy-cell  { x y -- }  x y rimmed-grid joined-cell rimmed-cell live? if  x y rimmed-cell 1 swap set-bits  then ;

: fill-row  { y width rim -- }
  rimmed-corner drop  rimmed-grid grid-size { x columns rows }
  y rows outside? if  width 0 do  x i + y copy-cell  loop exit  then
  columns if  rim 0 do  x i + y copy-cell  x width + i - 1- y copy-cell  loop  then ;

: fill-rim  { plane x y rim grid -- }
  grid to rimmed-grid  x y to rimmed-corner  plane bit-rows to rimmed-rows
  plane first-axis 0 do  y i +  plane last-axis rim fill-row  loop  0 0 to rimmed-rows ;

: with-rim  { x y width height rim world -- board }
  x y rim rim place-  world world-grid  world world-states { x0 y0 grid states }
  0  states planes-for 0 do
    world world-matrix states i plane-of  x0 y0 world matrix-corner place-  width rim 2* +  height rim 2* +  window
    grid walls? 0= if  dup x0 y0 rim grid fill-rim  then  i add-plane
  loop  states finish-planes ;

\ The box that the next generation needs.

: grown  { start length rim -- start' length' }  start rim -  length rim 2* + ;

: clipped  { start length side -- start' length' }
  side 0= if  start length exit  then  start 0 max  start length + side min  over - ;

: next-side  { start length side rim follows? -- start' length' }
  side 0<> follows? 0= and if  0 side  else  start length rim grown side clipped  then ;

: next-box  { rim step world -- box }
  world world-grid walls?  step keeps-void? and { follows? }  \ Then no cell comes from afar.
  world  follows? if  occupied-box  else  world-box  then  world world-grid grid-size { x y width height columns rows }
  x width columns rim follows? next-side  y height rows rim follows? next-side  rot swap  2dup check-size ;

: run-rimmed  { most step world -- }
  step trace-for-plane  step step-reach  dup 0= if  drop assumed-reach  then { rim }
  rim step world next-box { x y width height }
  x y width height rim world with-rim  step 1 take-steps drop
  world world-states rim rim width height state-window  x y 1 step world set-matrix ;

' run-rimmed dense-kind: rimmed-board

;wordlists
