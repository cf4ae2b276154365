\ The viewport: the part of the plane that the terminal shows. It is made of square dots, two to a
\ character. A dot covers 2^zoom cells each way, so below zero a cell covers several dots.

require settings.fs

wordlists: life/common/ life-words life/program/

0 value view-width   0 value view-height  \ In dots.
0 value centre-x     0 value centre-y     \ The cell in its middle.
0 value view-x       0 value view-y       \ The cell under its first dot.
0 value zoom
-3 constant closest-zoom

: dots>cells  ( dots -- cells )  zoom 0< if  1 zoom negate lshift /  else  zoom lshift  then ;
: cells>dots  ( cells -- dots )  zoom 0< if  zoom negate lshift  else  1- zoom rshift 1+  then ;

: measure-window  ( spare-lines -- )
  form 1 max to view-width  swap - 1 max 2* to view-height ;

: in-view?  { width height -- flag }
  width cells>dots view-width <=  height cells>dots view-height <= and ;

: zoom-out-to  { width height -- }
  begin  width height in-view? 0= while  zoom 1+ to zoom  repeat ;

\ The width in cells must fit a number. A view that wide already shows the whole plane.
: too-wide?  ( -- flag )  view-width view-height max  62 zoom 0 max - rshift 0<> ;
: limit-zoom  ( -- )  begin  too-wide? while  zoom 1- to zoom  repeat ;

: place-view  ( -- )
  limit-zoom
  centre-x view-width dots>cells 2/ - to view-x
  centre-y view-height dots>cells 2/ - to view-y ;

: frame-box  { x y width height -- }  \ Shrink the view to a box, for a still picture.
  -1 to zoom  width height zoom-out-to
  width cells>dots to view-width  height cells>dots to view-height  x to view-x  y to view-y ;

\ Following the pattern.

: beyond-view?  { x y width height -- flag }
  place-view  x view-x <  y view-y < or
  x width + view-x view-width dots>cells + > or
  y height + view-y view-height dots>cells + > or ;

\ On the plane the view leaves room to grow, so that it seldom has to jump.
: focus-on  { x y width height -- }
  world world-grid finite? if  width height  else  width 3 * 2/  height 3 * 2/  then  zoom-out-to
  x width 2/ + to centre-x  y height 2/ + to centre-y ;

: fit-pattern  ( -- )  -1 to zoom  world world-box focus-on ;
: keep-in-sight  ( -- )  world world-box 2over 2over beyond-view? if  focus-on  else  2drop 2drop  then ;

\ Moving by hand.

: zoom-by  ( n -- )  zoom +  closest-zoom max to zoom  limit-zoom ;

: on-plane  ( coordinate -- coordinate' )  horizon negate max  horizon min ;

: pan  { dx dy -- }
  view-width view-height min 4 / dots>cells 1 max { way }
  centre-x dx way * + on-plane to centre-x  centre-y dy way * + on-plane to centre-y ;

;wordlists
