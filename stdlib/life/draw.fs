\ Drawing the world on a terminal. A character shows two square dots, one above the other.

require pictures.fs

wordlists: arrays life-words

\ The view: its size in dots, the cell in its middle, and the zoom.
\ A dot covers 2^zoom cells each way, so below zero a cell covers several dots.

0 value view-width   0 value view-height
0 value centre-x     0 value centre-y
0 value zoom
-3 constant closest

\ The view covers the whole plane before it is wider than a cell can count.
: too-wide?  ( -- flag )  view-width view-height max  62 zoom 0 max - rshift 0<> ;

: dots>cells  ( dots -- cells )  zoom 0< if  1 zoom negate lshift /  else  zoom lshift  then ;
: cells>dots  ( cells -- dots )  zoom 0< if  zoom negate lshift  else  1- zoom rshift 1+  then ;

: measure-window  ( spare-lines -- )
  form 1 max to view-width  swap - 1 max 2* to view-height ;

: in-view?  { width height -- flag }
  width cells>dots view-width <=  height cells>dots view-height <= and ;

: zoom-out-to  { width height -- }
  begin  width height in-view? 0= while  zoom 1+ to zoom  repeat ;

: rein-in  ( -- )  begin  too-wide? while  zoom 1- to zoom  repeat ;

: centre-on  { x y width height -- }  x width 2/ + to centre-x  y height 2/ + to centre-y ;

\ The cell under the first dot.
0 value corner-x   0 value corner-y

: aim  ( -- )
  rein-in
  centre-x view-width dots>cells 2/ - to corner-x
  centre-y view-height dots>cells 2/ - to corner-y ;

\ Dots. The view has a cell for each, or for each cell if those are larger.

: dot>cell  ( dot -- n )  zoom 0< if  dots>cells  then ;

: look  ( -- )
  corner-x corner-y  view-width dot>cell 1+  view-height dot>cell 1+  zoom 0 max view inspect ;

: dot-state  ( dot-x dot-y -- state )  swap dot>cell  swap dot>cell state-at ;

: beyond?  { dot corner limit -- flag }  \ Is no column or row of the grid under this dot?
  dot dots>cells corner +  dup limit >=  swap 1 dots>cells 1 max + 0<= or  limit 0<> and ;

: off-board?  { dot-x dot-y -- flag }
  grid-size { width height }
  dot-y corner-y height beyond?  dot-y 1+ corner-y height beyond? and  dot-x corner-x width beyond? or ;

: put-csi  ( c-addr u -- )  #esc put-char '[' put-char put ;

\ After its first 16 colours a terminal has a cube, with six levels of each channel.
: cube-colour  { state -- n }  0  3 0 do  6 *  state i state-channel 5 255 */ +  loop  16 + ;

: put-ink    ( state -- )  s" 38;5;" put-csi  cube-colour put#  put" m" ;
: put-paper  ( state -- )  s" 48;5;" put-csi  cube-colour put#  put" m" ;

false value coloured?

: put-coloured  { upper lower -- }
  upper 0= if  lower put-ink put" ▄"  else
    upper put-ink  lower if  lower put-paper  then  put" ▀"
  then  s" 0m" put-csi ;

create half-blocks  bl , '▄' , '▀' , '█' ,

: put-half-blocks  ( upper lower -- )
  0<> 1 and  swap 0<> 2 and or  cells half-blocks + @  dup xc-size reserve xc!+ drop ;

: put-dots  { x y -- }
  bounded? if  x y off-board? if  put" ·" exit  then then
  x y dot-state  x y 1+ dot-state
  2dup or coloured? and if  put-coloured  else  put-half-blocks  then ;

: draw-lines  { end-of-line -- }
  look  two-states? 0= colour? and to coloured?
  view-height 0 do  view-width 0 do  i j put-dots  loop  end-of-line execute  2 +loop ;

: put-status  ( -- )
  put" generation " generation put#  put"   population " put-headcount
  zoom 0> if  put"   scale 1:" 1 dots>cells put#  then ;

\ One still picture, no larger than it needs to be.

: draw-board  ( -- )
  subject { x y width height }
  3 measure-window  -1 to zoom  width height zoom-out-to
  width cells>dots to view-width  height cells>dots to view-height  x to corner-x  y to corner-y
  ['] end-line draw-lines  put-status end-line ;

;wordlists
