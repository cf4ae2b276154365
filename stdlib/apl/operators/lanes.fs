\ A function on many small cells at once, with a lane of a bundle for each cell; see array/bundles.fs.
\ Only a function without effects is tried in this way.

require apl/functions/exports.fs
require apl/runtime/exports.fs

wordlists: internal arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

64 constant fewest-lanes      \ Fewer do not repay the setting up.
256 constant largest-cell     \ A larger one repays a call of its own.
4096 constant lanes-at-a-time   \ So many stay in the cache.

: worth-lanes?  { lanes cell-size -- f }
  lanes fewest-lanes >=  cell-size 1 largest-cell lanes 2/ min 1+ within and  most-bundles 0= and ;

: bundled  ( a -- bundles )  ['] >bundle each1 ;

\ Run xt ( -- r ) with bundles about, of which an array may have so many.
: with-bundles  { most xt -- r true | false }
  most to most-bundles  xt attempt  0 to most-bundles
  dup #bundled <> if  dup rethrow  then  0= ;


\ From a result that holds bundles back to arrays.

: lanes-of  { x lanes -- a }  x bundle? if  x unbundled  else  lanes x reshape  then ;

\ The result for each lane: an array with the axes of the lanes, and then those of r.
: unbundle  { r lanes -- a }
  r numeric? r empty? 0= and 0= if  refuse-bundles  then
  r array? 0= if  r lanes lanes-of exit  then
  r size new-vector { list }  r size 0 do  r i item lanes lanes-of ravel  list i item!  loop
  lanes r shape join  list finish mixed transpose  reshape ;

\ Gather what xt ( from count -- r lanes ) gives for each batch of n. The lanes of all make the frame.
: in-batches  { frame n batch xt -- a }
  n batch + 1- batch / new-vector  0 { parts r }
  parts size 0 do  i batch *  n over - batch min  xt execute  over to r  unbundle  parts i item!  loop
  frame r shape join  parts size 1 = if  parts 0 item  else  parts flat  then  reshape ;


\ The cells of one or two arguments. One whose frame is a scalar's goes whole to each lane.

0 value left-feed   0 value left-rank
0 value right-feed  0 value right-rank
0 value function-on-lanes

: cell-size  { a cell-rank -- n }  1  cell-rank 0 ?do  a a rank i - 1- axis *  loop ;

: feedable?  { a cell-rank lanes -- f }
  a rank cell-rank =  a uniform-numbers?  lanes a cell-rank cell-size worth-lanes? and  or ;

: fed  { a cell-rank from count -- x }
  a rank cell-rank = if  a exit  then
  a cell-rank cell-size { items }
  a from items * count items * slice  cell-rank 0= if  >bundle exit  then
  count items pair swap reshape transpose split bundled  a cell-rank cell-shape swap reshape ;

: next-lanes  { from count -- r lanes }
  left-rank 0>= if  left-feed left-rank from count fed  then
  right-feed right-rank from count fed  function-on-lanes execute  count ;

: on-lanes  ( -- a )
  right-feed rank right-rank > if  right-feed right-rank  else  left-feed left-rank  then  frame
  dup product-of lanes-at-a-time ['] next-lanes in-batches ;

\ Apply xt to the cells of those ranks, if that can be done all at once. The left rank is -1 for no ⍺.
: by-lanes  { ⍺ ⍺-rank ⍵ ⍵-rank xt -- a true | false }
  ⍵ rank ⍵-rank > if  ⍵ size  ⍵ ⍵-rank  else  ⍺ size  ⍺ ⍺-rank 0 max  then  cell-size 1 max / { lanes }
  lanes fewest-lanes < if  false exit  then
  ⍵ ⍵-rank lanes feedable?  ⍺-rank 0< if  true  else  ⍺ ⍺-rank lanes feedable?  then  and 0= if  false exit  then
  ⍺ to left-feed  ⍺-rank to left-rank  ⍵ to right-feed  ⍵-rank to right-rank  xt to function-on-lanes
  lanes largest-cell min ['] on-lanes with-bundles  0 to left-feed  0 to right-feed ;

;wordlists
