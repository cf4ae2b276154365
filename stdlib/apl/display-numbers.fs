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

-1 constant unscaled

: column-form  { column -- decimals|unscaled }
  false  column size 0 do  column i item needs-scaling? if  drop true leave  then  loop
  0= if  unscaled exit  then
  0  column size 0 do  column i item scaled-decimals max  loop ;

: column-numeral  { x form -- c-addr u }
  form unscaled = x complex? or if  x numeral  else  x form scaled-numeral  then ;

: whole-width  { text u -- n }  \ Up to the point, the E or the J.
  u 0 do  text i + c@  dup '.' = swap '9' > or if  i unloop exit  then  loop  u ;

: column-widths  { column form -- whole fraction }
  0 0  column size 0 do
    column i item form column-numeral  2dup whole-width  rot drop  tuck - { whole fraction }
    fraction max  swap whole max  swap
  loop ;

0
  field: >numbers
  field: >form
  field: >units   \ the column of the picture that follows the units
constant /column

: lay-out  { matrix -- columns width }
  matrix last-axis /column * cell / new-vector data  -1 { columns width }
  matrix last-axis 0 do
    columns i /column * + { column }
    matrix i column-of  dup column >numbers !  dup column-form  dup column >form !
    column-widths  swap width 1+ +  dup column >units !  + to width
  loop  columns width ;

: write-column  { column picture -- }
  column >numbers @ size 0 do
    column >numbers @ i item  column >form @ column-numeral
    2dup whole-width negate  column >units @ +  picture last-axis i * +  cells picture data +  write-numeral
  loop ;

: number-table  { matrix -- picture }  \ It must have items.
  matrix lay-out { columns width }
  matrix tally width pair blanks { picture }
  matrix last-axis 0 do  columns i /column * +  picture write-column  loop  picture ;

previous previous previous  public
