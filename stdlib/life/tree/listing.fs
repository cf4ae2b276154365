\ Listing the different squares of a tree, each after its quarters. They are numbered from 1, and the
\ empty square is 0. With two states the smallest are pictures of 8×8 cells.

require squares.fs

wordlists: life/common/ life/ life/tree/

defer list-picture  ( bits -- )
defer list-square   ( nw ne sw se level -- )  \ The quarters' numbers, or at level 1 their states.

-16 value listing-key  \ For the memo of a node's number. It is new for each listing, and below the keys of sides.
0 value #listed

: next-number  ( -- n )  #listed 1+ dup to #listed ;

\ Squares within leaves are not nodes. A cache has the numbers of the latest, by their contents.

4096 constant #cached
3 cells constant /cached
0 value number-cache

: cached-number  { key1 key2 -- addr }  \ The number there is 0 if it is not known.
  key1 key2 node-hash #cached mod /cached * number-cache + { entry }
  entry 2@ key1 key2 d<> if  key1 key2 entry 2!  0 entry 2 cells + !  then  entry 2 cells + ;

: picture-bits  { leaf x y -- bits }
  0  picture-side 0 do
    leaf y i + live-row x rshift  picture-side low-bits and  i picture-side * lshift or
  loop ;

: picture-number  { bits -- n }
  bits 0= if  0 exit  then
  bits -1 cached-number { known }  known @ 0= if  bits list-picture  next-number known !  then  known @ ;

: square-number  { nw ne sw se level -- n }
  nw ne or sw or se or 0= if  0 exit  then
  nw ne >half  level 1 = 63 lshift or  sw se >half cached-number { known }
  known @ 0= if  nw ne sw se level list-square  next-number known !  then  known @ ;

: part-number  { leaf x y level -- n }
  level 0= if  leaf x y leaf-state exit  then
  level picture-level =  tree leaf-planes 1 = and if  leaf x y picture-bits picture-number exit  then
  4 0 do  leaf  x i 1 and level 1- lshift +  y i 2/ level 1- lshift +  level 1- recurse  loop
  level square-number ;

: node-number  { node level -- n }
  node empty-node = if  0 exit  then
  node >memo-key @ listing-key = if  node >memo @ exit  then
  level leaf-level = if  node 0 0 level part-number
  else  4 0 do  node i quarter level 1- recurse  loop  level list-square  next-number  then
  dup listing-key node memo! ;

: list-squares  ( picture-xt square-xt tree -- )
  use-tree  is list-square  is list-picture
  #cached /cached * zeroed to number-cache  listing-key 1- to listing-key  0 to #listed
  tree-root node-number drop  0 to number-cache  done-with-tree ;

;wordlists
