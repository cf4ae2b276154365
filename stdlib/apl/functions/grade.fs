\ Grading major cells, and what follows from it: ⍋ ⍒ and dyadic ⍸.

require shape.fs
require sets.fs
require ordering.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

import (intervals)  ( boundaries values -- r true | boundaries values false )

: reals?  { a -- f }
  a numeric? a complex? 0= and  dup a uniform? 0= and if  a size 0 do  a i item complex? 0= and  loop  then ;

: grade  ( a descending? -- positions )
  { a descending? }
  a with-axes empty? if  a tally integers exit  then
  a a tally descending? (grade) if  exit  then  2drop drop
  a tally integers  a major-cells  descending? 1 or  merge-sort ;

: axis-weights  ( alphabet chars k -- weights )  \ Each character's lowest position on axis k.
  { alphabet chars k }
  alphabet  alphabet rank  alphabet rank integers k minus  residue  move-axes { turned }
  turned ravel chars find-items  turned as-table last-axis 1 max  divide floor-of ;

: collation-keys  ( alphabet chars -- matrix )  \ The alphabet's last axis counts most.
  swap with-axes characters  swap with-axes characters as-table { alphabet chars }
  chars tally 0 pair 0 reshape
  alphabet rank 0 do  alphabet chars i axis-weights  swap catenate  loop ;

: ascending?  ( a -- f )  dup false grade  swap tally integers match? ;

\ Graded together, a value follows exactly the boundaries that do not exceed it.
: boundaries-passed  ( order boundaries -- v )
  0 { graded boundaries passed }
  graded size boundaries - new-vector { result }
  graded size 0 ?do
    graded i item boundaries -
    dup 0< if  drop  passed 1+ to passed  else  passed result rot item!  then
  loop
  result finish ;

: from-origin  ( counts -- indices )  origin 0= if  1 minus  then ;

exported

: grade-up  ( ⍵ -- v )  \ Monadic ⍋: the indices that sort the major cells, least first.
  false grade >indices ;

: grade-down  ( ⍵ -- v )  \ Monadic ⍒: the indices that sort the major cells, greatest first.
  true grade >indices ;

: collate-up  ( ⍺ ⍵ -- v )  \ Dyadic ⍋: grade the text ⍵ up by the alphabet ⍺.
  collation-keys grade-up ;

: collate-down  ( ⍺ ⍵ -- v )  \ Dyadic ⍒: grade the text ⍵ down by the alphabet ⍺.
  collation-keys grade-down ;

: interval-index  ( ⍺ ⍵ -- r )  \ Dyadic ⍸: how many cells of the sorted ⍺ are at most each of ⍵.
  { ⍺ ⍵ }
  ⍺ ⍵ check-cells
  ⍺ vector? if  ⍺ ⍵ (intervals) if  from-origin exit  then  2drop  then
  ⍵ ⍺ final-axis enclose-cells { values }
  ⍺ ascending? 0= if  s" the boundaries are not in ascending order" #domain apl-error  then
  values shape
  ⍺ major-cells values join false grade  ⍺ tally boundaries-passed
  reshape from-origin ;

;wordlists
