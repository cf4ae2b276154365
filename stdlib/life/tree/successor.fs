\ Gosper's HashLife, with a circuit at the leaves.
\
\ A change spreads only so far in a step. So for some number of steps, which is the span of a square,
\ nothing outside it can touch its centre. The centre after so many steps is the square's successor.
\ It is found in two rounds from the successors of squares half as wide, and kept as a memo.
\
\     nine overlapping squares     their successors,     their successors: the
\     cover the node               in four groups        centre, a span later
\
\       nw    up     ne              a   b   c
\       left  middle right    →      d   e   f      →      abde  bcef
\       sw    down   se              g   h   k             degh  efhk

require subnodes.fs

wordlists: arrays array-helpers life/common/ life/ life/tree/

: use-circuit  { circuit reach -- }
  tree tile-circuit circuit = if  exit  then
  tree tile-circuit if  collect-tree  then
  leaf-side 2/  begin  dup reach * leaf-side 2/ > while  2/  repeat
  tree to tile-span  circuit tree to tile-circuit ;

\ The native tier waits for many calls before it compiles, and the tree makes few long ones.
\ So the tree tells it when there is real work.
import (wake-native)  ( -- )

100 constant warm-up-tiles  \ In tiles.

: run-tiles  { north south n -- leaf }  \ The centre of four leaves after n steps.
  tree tiles-run warm-up-tiles = if  ['] (wake-native) catch missing? drop  then
  tree spare-leaf 0= if  new-leaf tree to spare-leaf  then
  north half> >r tiles r> tiles  south half> >r tiles r> tiles  tree spare-leaf tiles
  tree tile-circuit n (iterate-tile)  tree tiles-run 1+ tree to tiles-run
  tree spare-leaf find-leaf  dup tree spare-leaf = if  0 tree to spare-leaf  then ;

defer compute-successor  ( node span n -- node' )

: successor  { node span n -- node' }  \ The centre of a square after n steps, at most its span.
  node empty-node = if  empty-node exit  then
  n span = if
    node >successor ul@ ?dup if  exit  then
    node span n compute-successor  dup node >successor l!
  else
    node >memo-key @ n = if  node >memo @ exit  then
    node span n compute-successor  dup n node memo!
  then ;

: group-successor  { north south span n -- node }  \ The same, given the square's halves; n may be 0.
  n if  north south find-node  span n successor exit  then
  span tree tile-span = if  north south 0 run-tiles  else  north south centre-subnode find-node  then ;

:noname  { node span n -- node' }
  span tree tile-span = if  node halves n run-tiles exit  then
  span 2/ { half }  n half min { first }  n first - { rest }
  node quarters { nw ne sw se }
  nw ne horizontal-subnode find-node { up }
  nw sw vertical-subnode find-node { left }
  node halves centre-subnode find-node { middle }
  ne se vertical-subnode find-node { right }
  sw se horizontal-subnode find-node { down }
  nw   half first successor  up     half first successor  ne    half first successor { a b c }
  left half first successor  middle half first successor  right half first successor { d e f }
  sw   half first successor  down   half first successor  se    half first successor { g h k }
  a b >half  d e >half  half rest group-successor   b c >half  e f >half  half rest group-successor  >half
  d e >half  g h >half  half rest group-successor   e f >half  h k >half  half rest group-successor  >half
  find-node ; is compute-successor

: span-of  ( level -- n )  tree tile-span swap leaf-level 1+ - lshift ;

: pattern-after  { node level n -- node' level' }  \ A whole pattern after n steps.
  begin  level 1+ span-of n < while  node expanded to node  level 1+ to level  repeat
  node expanded expanded  level 2 + span-of  n successor  level 1+ cropped ;

;wordlists
