\ Drawing the viewport on a terminal. A character shows two dots, one above the other.

require viewport.fs

wordlists: life/common/ life-words life/program/

: dot>cell  ( dot -- n )  zoom 0< if  dots>cells  then ;

: visible-planes  ( -- planes )  \ With an item for each dot, or for each cell if those are larger.
  view-x view-y  view-width dot>cell 1+  view-height dot>cell 1+  zoom 0 max world world-view
  world world-states split-planes ;

: dot-state  { dot-x dot-y planes -- state }  dot-x dot>cell  dot-y dot>cell  planes state-at ;

: beyond?  { dot corner limit -- flag }  \ Is no column or row of the grid under this dot?
  dot dots>cells corner +  dup limit >=  swap 1 dots>cells 1 max + 0<= or  limit 0<> and ;

: off-grid?  { dot-x dot-y -- flag }
  world world-grid grid-size { width height }
  dot-y view-y height beyond?  dot-y 1+ view-y height beyond? and  dot-x view-x width beyond? or ;

: put-csi  ( c-addr u -- )  #esc put-char '[' put-char put ;

\ After its first 16 colours a terminal has a cube, with six levels of each channel.
: cube-colour  { state -- n }
  0  world world-rule rule-colours state 3 * +  3 bounds do  6 *  i c@ 5 255 */ +  loop  16 + ;

: put-ink    ( state -- )  s" 38;5;" put-csi  cube-colour put#  put" m" ;
: put-paper  ( state -- )  s" 48;5;" put-csi  cube-colour put#  put" m" ;

: put-coloured  { upper lower -- }
  upper 0= if  lower put-ink put" ▄"  else
    upper put-ink  lower if  lower put-paper  then  put" ▀"
  then  s" 0m" put-csi ;

create half-blocks  bl , '▄' , '▀' , '█' ,

: put-half-blocks  ( upper lower -- )
  0<> 1 and  swap 0<> 2 and or  cells half-blocks + @  dup xc-size put-space xc!+ drop ;

: put-dots  { x y planes coloured? -- }
  world world-grid bounded? if  x y off-grid? if  put" ·" exit  then then
  x y planes dot-state  x y 1+ planes dot-state
  2dup or coloured? and if  put-coloured  else  put-half-blocks  then ;

: draw-lines  { end-of-line -- }
  visible-planes  world world-states 2 > colour? and { planes coloured? }
  view-height 0 do  view-width 0 do  i j planes coloured? put-dots  loop  end-of-line execute  2 +loop ;

: put-status  ( -- )
  put" generation " world generation put#  put"   population " world put-population
  zoom 0> if  put"   scale 1:" 1 dots>cells put#  then ;

: draw-world  ( -- )  \ One still picture, no larger than it needs to be.
  3 measure-window  world world-box frame-box  ['] end-line draw-lines  put-status end-line ;

;wordlists
