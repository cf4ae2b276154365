\ Writing a film as a picture: a PNG of its last shot, or a GIF of them all.
\ The scale is the side of a dot in pixels, or 0 to have one chosen.

require film.fs

wordlists: array/lists life/common/ life/ life/formats/

import encode-png  ( pixels width height palette colours -- addr len )
import gif-header  ( width height palette colours -- addr len )
import gif-frame   ( pixels width height centiseconds -- addr len )

: png-film  ( -- film )  longest-side new-film ;
: gif-film  ( -- film )  65535 new-film ;

: palette  ( film -- addr n )  film-rule  dup rule-colours swap rule-states ;

\ The canvas has a byte for each pixel, which is a state.

0 value pixels
0 0 2value canvas-size
0 0 2value scene-corner
0 value dot-side   \ In pixels.
0 value extra-zoom \ Of the scene, beyond that of the shot at hand.

720 constant pleasant-side
24 constant largest-automatic-scale

: automatic-scale  ( film -- n )  pleasant-side swap scene 2nip max /  1 max largest-automatic-scale min ;

: open-canvas  { scale film -- }
  scale dup 0= if  drop film automatic-scale  then  to dot-side
  film scene  dot-side * swap dot-side * swap to canvas-size  to scene-corner
  canvas-size film oversized? if  say" a picture of " canvas-size say-size say"  pixels is too large" refuse  then
  canvas-size * allocate throw to pixels ;

: close-canvas  ( -- )  pixels free throw ;

: paint-dots  { x y n state -- }  \ From a scale of 4 up, a thin line parts the cells.
  dot-side dup 4 >= +  canvas-size drop { side pitch }
  x y scene-corner place-  dot-side * pitch *  swap dot-side * +  pixels + { corner }
  n 0 do  corner i dot-side * +  side state fill  loop
  side 1 ?do  corner  corner i pitch * +  n dot-side * move  loop ;

: paint-shot-run  { x y n state -- }
  x extra-zoom arshift  y extra-zoom arshift  x n + 1- extra-zoom arshift  x extra-zoom arshift - 1+  state paint-dots ;

: paint-shot  { shot film -- pixels width height }
  pixels canvas-size * erase  film film-zoom shot shot-zoom - to extra-zoom
  shot shot-dots  film film-rule rule-states  shot shot-corner ['] paint-shot-run each-board-run
  pixels canvas-size ;

: write-png  { scale film -- }
  scale film open-canvas  film shots head film paint-shot  film palette encode-png put-and-free  close-canvas ;

50 constant fastest-gif  \ Frames a second. Browsers slow down anything faster.
$3b constant gif-trailer

: write-gif  { scale speed film -- }
  scale film open-canvas  canvas-size film palette gif-header put-and-free
  100 speed 2/ + speed /  film shots length  film shots reversed { centiseconds #shots rest }
  true expect-progress
  #shots 0 do
    rest pop swap to rest  film paint-shot centiseconds gif-frame put-and-free  i 1+ #shots s" frame" progress
  loop  gif-trailer put-char  close-canvas ;

;wordlists
