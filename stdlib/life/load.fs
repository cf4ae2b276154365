\ Putting a pattern or a soup into the world.

require world.fs
require read.fs

life-words >order private

: fits?  ( width height -- flag )  torus-size  rot >= -rot <= and ;

: refuse-fit  ( -- )
  say" the pattern is " occupied 2nip say-size
  say"  and does not fit a torus of " torus-size say-size refuse ;

\ The box that the file describes, or failing that the one round the live cells.
: fitting-box  ( -- x y width height )
  west north extent  2dup fits? if  exit  then  2drop 2drop
  occupied  2dup fits? 0= if  refuse-fit  then ;

: centred  { x y width height -- x' y' }
  torus-size { tw th }  x tw width - 2/ -  y th height - 2/ - ;

\ A file that names its torus is placed as Golly places it: 0,0 is in the middle.
: as-in-golly  { x y width height -- x' y' }
  positioned? if  0 0  else  x width 2/ +  y height 2/ +  then
  torus-size { mx my tw th }  mx tw 2/ -  my th 2/ - ;

: put-on-torus  ( x y -- )  \ The place that becomes the torus's first cell.
  headcount 2swap  torus-size spread-out  board 0 0 0 settle
  headcount d<> if
    say" the pattern's position is outside its torus of " torus-size say-size refuse
  then ;

: load-pattern  ( name u -- )
  torus? { sized? }
  2dup to file-at-hand  read-pattern 0 take-root
  torus? if  fitting-box  sized? if  centred  else  as-in-golly  then  put-on-torus  then
  0 0 to file-at-hand ;

16 constant soup-side  \ On the unbounded plane.

: load-soup  ( seed -- )
  torus? if  torus-size  else  soup-side dup  then  soup  0 0 0 settle ;

previous public
