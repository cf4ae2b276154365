\ Numbers as APL shows them: ⎕PP significant digits, a high minus, and a scaled form such as 1.5E¯7
\ for the very large and very small.

require numerals.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/display/

\ A vector: the numerals with a blank between them.

1024 constant batch   \ So many numerals are gathered as bytes at a time.

: numeral-text  ( c-addr u -- chars )  dup blanks  dup 2swap rot data write-numeral  finish ;

: batch-text  { a from count -- chars }
  count longest-numeral * byte-room  dup
  count 0 do
    from i + if  bl over c!  1+  then
    a from i + item numeral  2 pick swap  dup >r move  r> +
  loop  over - numeral-text ;

: numbers-text  { a -- chars }
  a size 1 = if  a first numeral numeral-text exit  then
  a size batch <= if  a 0 a size batch-text exit  then
  a size batch 1- + batch / new-vector { parts }
  parts size 0 ?do  a  i batch *  a size over - batch min  batch-text  parts i item!  loop
  parts finish flat ;

\ A matrix: the numbers of a column share one form, and their units line up.

0
  field: >decimals   \ of the scaled form, or `unscaled`
  field: >fraction   \ Complex numbers are padded with zeros to this width after the real units,
  field: >imaginary  \ and to this one between the J and the imaginary point.
  field: >units      \ the column of the picture that follows the units
constant /form

-1 constant unscaled

: column-most  { matrix k xt -- n }  \ The most that xt makes of a number in column k.
  0  matrix size k ?do  matrix i item xt execute max  matrix last-axis +loop ;

: choose-form  { matrix k form -- }
  matrix k [: needs-scaling? negate ;] column-most
  if  matrix k ['] scaled-decimals column-most  else  unscaled  then  form >decimals !
  matrix uniform? if  exit  then
  matrix k [: real-part swap circular numeral-widths nip ;] column-most  form >fraction !
  matrix k [: imaginary-part swap circular numeral-widths drop ;] column-most  form >imaginary ! ;

: formed-numeral  { x form -- c-addr u }
  x complex? if  x form >fraction @ form >imaginary @ padded-numeral exit  then
  form >decimals @ unscaled = if  x numeral  else  x form >decimals @ scaled-numeral  then ;

: column-widths  { matrix k form -- whole fraction }
  0 0  matrix size k do
    matrix i item form formed-numeral split-width { whole fraction }
    fraction max  swap whole max  swap
  matrix last-axis +loop ;

: lay-out  { matrix -- forms width }
  matrix last-axis /form * cell / new-vector data  -1 { forms width }
  matrix last-axis 0 do
    forms i /form * + { form }
    matrix i form choose-form
    matrix i form column-widths  swap width 1+ +  dup form >units !  + to width
  loop  forms width ;

: number-table  { matrix -- picture }  \ It must have items.
  matrix lay-out  matrix last-axis { forms width columns }
  matrix tally width pair blanks { picture }
  matrix size 0 do
    i columns /mod  swap /form * forms + { row form }
    matrix i item form formed-numeral
    2dup split-width drop negate  form >units @ +  row width * +  cells picture data +  write-numeral
  loop  picture finish ;

;wordlists
