\ Grids: the unbounded plane, or a bounded grid and the way in which its edges are joined.

require life/common/exports.fs

wordlists: array/lists life/common/ life/ life/rules/

\ A kind of grid is its letter in Golly.
't' constant toroidal
'p' constant walled
'k' constant klein
'c' constant crossed
's' constant spherical

0
  value: grid-kind     \ 0 for the unbounded plane.
  2value: grid-size    \ A side that is 0 is infinite.
  2value: grid-shift   \ Of x across the top and bottom edges, and of y across the others.
  2value: grid-twist   \ Whether they are reversed there.
constant /grid

/grid record constant unbounded

: new-grid  { kind width height -- grid }
  width 1 max  height 1 max check-size
  /grid record { grid }  width height grid to grid-size  width height or 0<> kind and grid to grid-kind  grid ;

: torus  ( width height -- grid )  toroidal -rot new-grid ;
: walls  ( width height -- grid )  walled -rot new-grid ;

: bounded?  ( grid -- flag )  grid-kind 0<> ;
: finite?  ( grid -- flag )  grid-size min 0<> ;
: walls?  ( grid -- flag )  grid-kind walled = ;
: torus?  { grid -- flag }  grid grid-kind toroidal =  grid finite? and  grid grid-shift or 0= and ;
: grids-agree?  { a b -- flag }  a grid-kind b grid-kind =  a grid-size b grid-size d= and ;

: grid-name  { grid -- c-addr u }
  grid grid-kind case
    toroidal  of  grid finite? if  s" torus"  else  s" tube"  then  endof
    klein     of  s" Klein bottle"  endof
    crossed   of  s" cross-surface"  endof
    spherical of  s" sphere"  endof
    s" bounded plane" rot
  endcase ;

\ A grid's first cell is 0,0 here. Golly has 0,0 in the middle.
: as-in-golly  ( x y grid -- x' y' )  grid-size  2/ swap 2/ swap  place- ;

\ Which cell lies at a place beyond the edges?

: outside?  ( n length -- flag )  tuck u< 0=  swap 0<> and ;
: inside?  ( x y grid -- flag )  grid-size rot swap outside? -rot outside? or 0= ;

: cross-edge  { along across length depth twisted? shift -- along' across' }
  across depth outside? 0= if  along across exit  then
  twisted? if  length 1- along - shift +  else  across 0< if  along shift -  else  along shift +  then then
  across depth mod ;

: wrapped-place  { x y grid -- x' y' }
  x y  grid grid-size  grid grid-twist drop  grid grid-shift drop cross-edge
  swap  grid grid-size swap  grid grid-twist nip  grid grid-shift nip cross-edge  swap
  grid grid-size nip ?dup if  mod  then ;

\ A sphere joins the top to the left side, and the bottom to the right.
: on-sphere  { x y side -- x' y' }
  x side outside?  y side outside? and if  x y  else  y x  then
  0 max side 1- min  swap 0 max side 1- min swap ;

: joined-cell  { x y grid -- x' y' }
  grid grid-kind spherical = if  x y grid grid-size drop on-sphere  else  x y grid wrapped-place  then ;

;wordlists
