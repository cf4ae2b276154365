\ Numbers as APL shows them: ⎕PP significant digits, a high minus, and a scaled form such as 1.5E¯7
\ for the very large and very small.

require numerals.fs

also arrays  also apl-functions  function-helpers >order  private

\ A vector: the numerals with a blank between them.

1024 constant batch   \ So many numerals are gathered as bytes at a time.

: batch-text  { a from count -- chars }
  count longest-numeral * byte-room  dup
  count 0 do
    from i + if  bl over c!  1+  then
    a from i + item numeral  2 pick swap  dup >r move  r> +
  loop  over -
  dup blanks  dup 2swap rot data write-numeral ;

: numbers-text  { a -- chars }
  a size batch 1- + batch / new-vector { parts }
  parts size 0 ?do  a  i batch *  a size over - batch min  batch-text  parts i item!  loop
  parts finish flat ;

\ A matrix: the numbers of a column share one form, and their units line up.

: column-of  { matrix k -- v }  matrix  matrix tally integers matrix last-axis times k plus  gather ;

0
  field: >numbers
  field: >decimals   \ of the scaled form, or `unscaled`
  field: >fraction   \ Complex numbers are padded with zeros to this width after the real units,
  field: >imaginary  \ and to this one between the J and the imaginary point.
  field: >units      \ the column of the picture that follows the units
constant /column

-1 constant unscaled

: most-of  { numbers xt -- n }  0  numbers size 0 do  numbers i item xt execute max  loop ;

: choose-form  { column -- }
  column >numbers @ { numbers }
  numbers [: needs-scaling? negate ;] most-of if  numbers ['] scaled-decimals most-of  else  unscaled  then
  column >decimals !
  numbers reals? if  exit  then
  real-part numbers circular [: numeral-widths nip ;] most-of  column >fraction !
  imaginary-part numbers circular [: numeral-widths drop ;] most-of  column >imaginary ! ;

: column-numeral  { x column -- c-addr u }
  x complex? if  x column >fraction @ column >imaginary @ padded-numeral exit  then
  column >decimals @ unscaled = if  x numeral  else  x column >decimals @ scaled-numeral  then ;

: column-widths  { column -- whole fraction }
  0 0  column >numbers @ size 0 do
    column >numbers @ i item column column-numeral split-width { whole fraction }
    fraction max  swap whole max  swap
  loop ;

: lay-out  { matrix -- columns width }
  matrix last-axis /column * cell / new-vector data  -1 { columns width }
  matrix last-axis 0 do
    columns i /column * + { column }
    matrix i column-of column >numbers !  column choose-form
    column column-widths  swap width 1+ +  dup column >units !  + to width
  loop  columns width ;

: write-column  { column picture -- }
  column >numbers @ size 0 do
    column >numbers @ i item  column column-numeral
    2dup split-width drop negate  column >units @ +  picture last-axis i * +  cells picture data +  write-numeral
  loop ;

: number-table  { matrix -- picture }  \ It must have items.
  matrix lay-out { columns width }
  matrix tally width pair blanks { picture }
  matrix last-axis 0 do  columns i /column * +  picture write-column  loop  picture ;

previous previous previous  public
