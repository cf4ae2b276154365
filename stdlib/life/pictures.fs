\ Pictures: a PNG of one generation, and a GIF of them all.

require source.fs
require output.fs
require progress.fs

wordlists: arrays life-words

import encode-png  ( pixels width height palette colours -- addr len )
import gif-header  ( width height palette colours -- addr len )
import gif-frame   ( pixels width height centiseconds -- addr len )

0 value scale  \ Pixels to the side of a cell, or 0 to choose.
20 value speed  \ Generations a second.

\ Colours. A pixel is a state. Those after the live one fade from amber to violet.

0 constant paper
$0d1b2a constant paper-colour
$7ee8b0 constant live-colour
$ffc857 constant young-colour
$5b3a8c constant old-colour

: channel  ( colour n -- level )  2 swap - 8 * rshift $ff and ;

: state-channel  { state n -- level }  \ Its red, green or blue.
  state 2 < if  state if  live-colour  else  paper-colour  then  n channel exit  then
  old-colour n channel  young-colour n channel  tuck -  state 2 -  #states 3 - 1 max  */ + ;

create colours  most-states 3 * allot

: palette  ( -- addr n )
  #states 0 do  3 0 do  j i state-channel  colours j 3 * + i + c!  loop loop  colours #states ;

\ The scene is the extent that covers every generation shown; on the plane it has a border.
\ A dot is a cell, unless the scene is too large for that. Then it is a square of 2^shrink cells a side.

2 constant border
720 constant pleasant-side
2048 constant shrunken-side
24 constant largest-automatic-scale
65535 constant longest-gif-side
longest-side value longest-picture-side
0 value shrink

: in-dots  { x y width height -- x' y' width' height' }
  x shrink arshift  y shrink arshift { x' y' }
  x' y'  x width + 1- shrink arshift x' - 1+  y height + 1- shrink arshift y' - 1+ ;

: scene  ( -- x y width height )  \ In dots.
  west north extent in-dots  finite? 0= border and { x y width height margin }
  x margin -  y margin -  width margin 2* +  height margin 2* + ;

: oversized?  ( width height -- flag )  2dup max longest-picture-side > -rot too-large? or ;

: widen-scene  ( x y width height -- )
  cover  shrink 0<>  scene 2nip oversized? or 0= if  exit  then
  begin  scene 2nip max shrunken-side > while  shrink 1+ to shrink  repeat ;

\ A shot is the dots of one generation. Only the end of the run shows how large the scene is, so the
\ shots are kept in a list until then.

0
  field: >next-shot
  field: >shot-dots
  field: >shot-shrink
  2 cells +field >shot-corner
constant /shot

variable first-shot
first-shot value last-shot
0 value #shots

: take-shot  ( -- )
  #shots 0= if  blank-canvas  then
  headcount or 0<> #shots 0= or if  subject widen-scene  then
  subject in-dots  /shot allocate throw { x y width height shot }
  x shrink lshift  y shrink lshift  width height shrink view  shot >shot-dots !
  x y shot >shot-corner 2!  shrink shot >shot-shrink !  0 shot >next-shot !
  shot last-shot >next-shot !  shot to last-shot  #shots 1+ to #shots ;

: each-shot  { xt -- }  first-shot  begin  >next-shot @ ?dup while  dup >r xt execute r>  repeat ;

: picture-size  ( -- width height )  scene 2nip  scale * swap scale * swap ;

: choose-scale  ( -- )
  scale 0= if  pleasant-side scene 2nip max /  1 max largest-automatic-scale min to scale  then
  picture-size oversized? if
    say" a picture of " picture-size say-size say"  pixels is too large" refuse
  then ;

\ Painting, a byte for each pixel. From a scale of 4 up, a thin line parts the cells.

0 value pixels
0 value pitch        \ From one row of pixels to the next.
0 value lag          \ How much the scene has shrunk since the shot was taken.
0 0 2value scene-corner

: new-pixels  ( -- )
  choose-scale  picture-size over to pitch  * allocate throw to pixels  scene 2drop to scene-corner ;

: paint-dots  { x y n -- }
  scale dup 4 >= + { side }
  scene-corner negate y + scale * pitch *  swap negate x + scale * +  pixels + { corner }
  n 0 do  corner i scale * +  side run-state fill  loop
  side 1 ?do  corner  corner i pitch * +  n scale * move  loop ;

: paint-shot-run  { x y n -- }
  x lag arshift  y lag arshift  x n + 1- lag arshift  x lag arshift - 1+  paint-dots ;

: develop  { shot -- pixels width height }
  pixels picture-size * paper fill  shrink shot >shot-shrink @ - to lag
  shot >shot-dots @  shot >shot-corner 2@ ['] paint-shot-run each-state-run
  pixels picture-size ;

: write-png  ( -- )
  new-pixels  last-shot develop palette encode-png put-and-free ;

50 constant fastest-gif  \ Browsers slow down anything faster.
$3b constant gif-trailer

: centiseconds  ( -- n )  100 speed 2/ +  speed / ;

: put-gif-frame  ( n shot -- n+1 )
  develop centiseconds gif-frame put-and-free
  1+  dup #shots s" frame" progress ;

: take-gif-shot  ( -- )  longest-gif-side to longest-picture-side  take-shot ;

: write-gif  ( -- )
  new-pixels  picture-size palette gif-header put-and-free
  true expect-progress  0 ['] put-gif-frame each-shot drop
  gif-trailer put-char ;

;wordlists
