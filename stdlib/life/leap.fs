\ Time on the hashed tree: Gosper's HashLife, with a kept circuit at the leaves.
\
\ Nothing outside a square can touch its middle half for a while: that is the square's span. The
\ middle's future is found from the futures of smaller squares, and is remembered in the node.

require nodes.fs
require step.fs

wordlists: arrays array-helpers life-words

0 value tile-circuit
0 value tile-span  \ The span of a square of four leaves.
0 value tiles-run

: use-circuit  { circuit reach -- }
  circuit to tile-circuit
  farthest-reach  begin  dup reach * farthest-reach > while  2/  repeat  to tile-span ;

\ The native tier takes a program for short until it has made many calls, and the tree's calls are
\ long ones. So it is told once there is real work. A VM that has no such tier throws.
import (wake-native)  ( -- )

100 constant real-work  \ In tiles.
: expect-work  ( -- )  ['] (wake-native) catch drop ;

: run-tiles  { north south n -- leaf }
  tiles-run real-work = if  expect-work  then
  spare-leaf 0= if  new-leaf to spare-leaf  then
  north unpair >r tiles r> tiles  south unpair >r tiles r> tiles  spare-leaf tiles
  tile-circuit n (iterate-tile)  tiles-run 1+ to tiles-run
  spare-leaf known-leaf  dup spare-leaf = if  0 to spare-leaf  then ;

defer work-out  ( node span n -- node' )

: later  { node span n -- node' }  \ The middle of a square after n generations, at most its span.
  node void = if  void exit  then
  n span = if
    node >result ul@ ?dup if  exit  then
    node span n work-out  dup node >result l!
  else
    node >question @ n = if  node >answer @ exit  then
    node span n work-out  dup node >answer !  n node >question !
  then ;

: onward  { north south span n -- node }  \ The same, given the square's halves; n may be 0.
  n if  north south join  span n later exit  then
  span tile-span = if  north south 0 run-tiles  else  north south amid join  then ;

\ Nine overlapping squares go the first half of the way. Their middles make four, which go the rest.
:noname  { node span n -- node' }
  span tile-span = if  node halves n run-tiles exit  then
  span 2/ { half }  n half min { first }  n first - { rest }
  node quarters { nw ne sw se }
  nw ne astride join  nw sw athwart join  node halves amid join  ne se athwart join  sw se astride join
  { up left middle right down }
  nw   half first later  up     half first later  ne    half first later { a b c }
  left half first later  middle half first later  right half first later { d e f }
  sw   half first later  down   half first later  se    half first later { g h k }
  a b pair  d e pair  half rest onward   b c pair  e f pair  half rest onward  pair
  d e pair  g h pair  half rest onward   e f pair  h k pair  half rest onward  pair  join ; is work-out

: span-of  ( level -- n )  tile-span swap leaf-level 1+ - lshift ;

: leap  { node level n -- node' level' }  \ A whole pattern after n generations.
  begin  level 1+ span-of n < while  node bordered to node  level 1+ to level  repeat
  node bordered bordered  level 2 + span-of  n later  level 1+ trimmed-tree ;

;wordlists
