\ Time on a dense board. The unbounded plane is a torus with a margin of dead cells, which is renewed
\ before the pattern can cross it.

require step.fs

also arrays  array-helpers >order  life-words >order private

0 value slack  \ How many generations the margin will last.

: margin-for  ( width height -- n )
  reach 0= if  2drop own-margin exit  then
  min 16 /  24 max  64 min  reach  circuit if  fewest-iterations *  then  max ;

: renew-margin  ( -- )
  occupied { x y width height }
  width height too-large? if
    say" the pattern has grown to " width height say-size say"  by generation " generation say#
    say" : a dense " say-largest refuse
  then
  width height margin-for { margin }
  x margin -  y margin -  width margin 2* +  height margin 2* +  spread-out
  reach if  margin reach /  else  1  then  to slack ;

: pass  ( board n -- )  >r  left top r> after-steps settle ;
: run-circuit  { n -- }  board ['] step circuit n iterated  n pass ;

: advance-torus  { most -- }
  most fewest-iterations >= if  study-step  then
  circuit if  most run-circuit  else  board checked-step 1 pass  then ;

: advance-plane  { most -- }
  board 0= slack 0= or if  renew-margin  then
  most slack min { n }  slack n - to slack
  reach if  n run-circuit  else  board step-on-plane 1 pass  then ;

\ Any other bounded grid gets a rim for each generation, with the cells that lie beyond its edges.

: copy-cell  { bits stride x0 y0 x y -- }  \ To x y. The board's first cell is at x0 y0.
  x y joined-cell  y0 - stride * bits +  swap x0 - swap live? if  x x0 -  1  y y0 - stride * bits +  revive  then ;

: fill-rim  { plane x0 y0 rim -- }
  plane bit-rows  plane board-size { bits stride width height }
  height y0 + y0 do
    i grid-size nip outside? if
      width x0 + x0 do  bits stride x0 y0 i j copy-cell  loop
    else
      grid-size drop if
        rim 0 do  bits stride x0 y0 x0 i + j copy-cell  bits stride x0 y0 x0 width + i - 1- j copy-cell  loop
      then
    then
  loop ;

: with-rim  { x y width height rim -- board }
  x rim -  y rim -  width rim 2* +  height rim 2* + { x0 y0 width' height' }
  0  #planes 0 do
    board i plane-of  x0 left -  y0 top -  width' height' window
    grid-kind 'p' <> if  dup x0 y0 rim fill-rim  then  i add-plane
  loop  all-planes ;

: step-once  { old -- new }  circuit if  old circuit 1 try-iterate if  exit  then then  old checked-step ;

: room-to-grow  { start length side rim -- start' length' }
  side if  start length  else  start rim -  length rim 2* +  then ;

: advance-bounded  ( most -- )
  drop  study-step  reach ?dup 0= if  own-step? if  own-reach  else  range  then then { rim }
  subject { x y width height }
  x width grid-size drop rim room-to-grow to width to x
  y height grid-size nip rim room-to-grow to height to y  width height check-size
  x y width height rim with-rim step-once  rim rim width height state-window  x y 1 after-steps settle ;

previous previous previous public
