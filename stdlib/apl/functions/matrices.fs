\ Solving linear equations: ⌹. A square system goes by Gauss and Jordan's elimination, a whole row
\ at a time. One with more equations than unknowns is first projected on its own columns.

require catenate.fs
require nesting.fs
require shape.fs

wordlists: arrays apl-functions function-helpers apl/functions/

1e-14 float>value constant rounding-noise

: check-independent  ( magnitude scale -- )
  value>float rounding-noise value>float f*  value>float f>=
  if  s" the matrix is singular" #domain apl-error  then ;

: changeable-rows  ( matrix -- b )
  dup tally new-vector { matrix rows }
  rows size 0 ?do  matrix i major-cell  rows i item!  loop  rows ;

: dot  ( u v -- x )  ['] plus ['] times inner ;

\ Elimination.

: strength  { rows row column -- x }  rows row item column item magnitude ;

: pivot-row  { rows k -- row }
  k  rows size k 1+ ?do  rows over k strength  rows i k strength  less if  drop i  then  loop ;

: eliminate  { rows k scale -- }
  rows k pivot-row { best }
  rows best k strength  scale check-independent
  rows best item  dup k item divide { pivot }
  rows k item  rows best item!
  rows size 0 do
    i k = if  pivot  else  rows i item  dup k item pivot times  minus  then  rows i item!
  loop ;

: solved  { square b -- x }
  square b catenate changeable-rows  square magnitude ['] maximum reduce-first { rows scales }
  rows size 0 ?do  rows i scales i item eliminate  loop
  b empty? if  b  else  0 square tally pair  rows finish mixed  drop-items  then ;

\ Projection, by the modified method of Gram and Schmidt.

: norm  ( v -- x )  magnitude dup dot  1 2 divide power ;

: orthonormal  ( matrix -- rows )  \ Conjugated, so that they multiply from the left.
  transpose dup changeable-rows { columns rows }
  rows size 0 ?do
    rows i item  dup norm  dup columns i major-cell norm check-independent  divide { unit }
    unit conjugate  rows i item!
    rows size i 1+ ?do  rows i item  rows j item over dot unit times  minus  rows i item!  loop
  loop  columns shape rows finish flat reshape ;

: linear-system  ( a -- matrix )
  dup rank 2 > if  0 s" shape $ where a matrix is needed" #rank fault  then  numbers as-table ;

: tall  ( a -- matrix )
  linear-system  dup tally over last-axis < if  0 s" shape $ has fewer rows than columns" #length fault  then ;

: square?  ( matrix -- f )  dup tally swap last-axis = ;
: unit-matrix  ( n -- matrix )  integers dup ['] equal outer ;

exported

: matrix-inverse  ( ⍵ -- r )  \ Monadic ⌹: the inverse, or the left inverse of a tall matrix.
  dup tall { ⍵ a }
  ⍵ shape reverse-last
  a square? if  a  a tally unit-matrix  else  a orthonormal  dup a dot swap  then  solved reshape ;

: matrix-divide  ( ⍺ ⍵ -- r )  \ Dyadic ⌹: the r for which ⍵+.×r comes nearest to ⍺.
  over linear-system over tall { ⍺ ⍵ b a }
  a tally b tally <> if  ⍺ ⍵ length-error  then
  1 ⍵ shape drop-items  1 ⍺ shape drop-items  join
  a square? if  a b  else  a orthonormal  dup a dot  swap b dot  then  solved reshape ;

;wordlists
