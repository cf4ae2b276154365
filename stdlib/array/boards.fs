\ Boards: matrices of booleans and small integers. The kernels keep them as bit planes, put off
\ scalar functions and rotations, and do a whole chain of them in one pass when items are wanted.

require structure.fs

wordlists: arrays array-helpers

import (new-planes)  ( shape -- a true | shape false )
import (bit-rows)  ( a -- addr true | a false )
import (force)  ( a -- a )
import (look-up)  ( table board -- r true | table board false )
import (window-sum)  ( a width down across -- r true | a width down across false )
import (shift)  ( n a first? -- r true | n a first? false )

: not-boolean  ( a -- )
  { a }  a size 0 ?do  a i item  dup bit? 0= if  domain-error  then  drop  loop
  s" a board is less than 2147483648 cells a side" #limit apl-error ;

: shifted  ( n a first? -- r )  \ Rotate, with zeros coming in at the end.
  (shift) 0= if  drop nip  then ;

: line-sum  ( a length first? -- r )  \ Add to each item its neighbours along one axis.
  { a length first? }
  a first? if  first-axis  else  last-axis  then { limit }
  a  length 2/ 1+ limit min 1 max  1 ?do
    i a first? shifted plus  i negate a first? shifted plus
  loop ;

: lazy?  ( a -- f )  kind plane-kind = ;

toolkit

: new-board  ( height width -- a )  \ A matrix of zeros, whose bits may be set through `bit-rows` before its first use.
  2 strand (new-planes) 0= if  check-shape  zilde not-boolean  then ;

: bit-rows  ( a -- addr stride )  \ The rows of a boolean matrix, a bit a cell, lowest first; stride is in bytes.
  dup rank 2 <> if  s" a matrix" wrong-rank  then
  dup (bit-rows) 0= if  not-boolean  then
  swap last-axis 63 + 64 / cells ;

: force  ( a -- a )  \ Compute a board now instead of when its items are wanted.
  (force) ;

: population  ( a -- n )  \ The number of ones in a boolean array.
  (population) 0= if  not-boolean  then ;

: window-sum  ( a sizes -- r )  \ Sum the window round each item of a vector or a matrix; sizes are odd, one for each axis.
  { a sizes }
  a rank 1 3 within 0=  a rank sizes size <> or if  a sizes rank-error  then
  a vector? if  1  else  sizes first  then  sizes a rank 1- item { height width }
  a lazy? 0= if  a  a last-axis  height 2/  width 2/  (window-sum) if  exit  then  2drop 2drop  then
  a width false line-sum  height true line-sum  force ;

: look-up  ( table board -- r true | false )  \ table[board], lazily, if the table is a vector of small integers.
  { table board }
  board lazy?  table vector? and  0= if  false exit  then
  table board (look-up) if  true exit  then  2drop
  board force 1 less  board table size greater  logical-or  population if  false exit  then
  table  board 1 maximum table size minimum  (look-up)  dup 0= if  nip nip  then ;

;wordlists
