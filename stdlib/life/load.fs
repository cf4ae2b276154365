\ Putting a pattern or a soup into the world.

require world.fs
require read.fs

wordlists: life-words

: fits?  ( width height -- flag )  1- 0 max swap 1- 0 max swap inside? ;

: say-grid  ( -- )  grid-name say say"  of " grid-size say-size ;

: refuse-fit  ( -- )
  say" the pattern is " occupied 2nip say-size say"  and does not fit a " say-grid refuse ;

\ The box that the file describes, or failing that the one round the live cells.
: fitting-box  ( -- x y width height )
  live-extent dup if  cover  else  2drop 2drop  then
  west north extent  2dup fits? if  exit  then  2drop 2drop
  occupied  2dup fits? 0= if  refuse-fit  then ;

\ Each of these words gives the place in the file of the grid's first cell.

: centred  { x y width height -- x' y' }
  grid-size { gw gh }  x gw width - 2/ -  y gh height - 2/ - ;

: as-the-file-says  { x y width height -- x' y' }
  first-cell? if  first-cell exit  then
  positioned? if  0 0  else  x width 2/ +  y height 2/ +  then  as-in-golly ;

: refuse-position  ( -- )  say" the pattern's position is outside its " say-grid refuse ;

: put-in-grid  { x0 y0 -- }
  live-extent { x y width height }
  width if
    x x0 -  y y0 - inside?  x x0 - width + 1-  y y0 - height + 1- inside? and 0= if  refuse-position  then
  then
  finite? if  x0 y0 grid-size  else  occupied 2dup check-size  then  spread-out
  board  left top x0 y0 place-  0 settle ;

: load-pattern  ( name u -- )
  bounded? { sized? }
  2dup to file-at-hand  read-pattern 0 take-root
  bounded? if  fitting-box  sized? if  centred  else  as-the-file-says  then  put-in-grid  then
  0 0 to file-at-hand ;

16 constant soup-side  \ Where the grid is infinite.

: load-soup  ( seed -- )
  grid-size  2 0 do  dup 0= soup-side and or  swap  loop { width height }
  width height soup  two-states? 0= if  0 0 width height state-window  then  0 0 0 settle ;

;wordlists
