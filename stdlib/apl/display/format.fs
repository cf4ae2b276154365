\ Arrays as text: monadic and dyadic ⍕, and ⎕FMT.

require display.fs

wordlists: arrays apl-functions function-helpers apl/display/

: like-rows-of  ( picture a -- chars )  at-least-vector 1 frame  over last-axis join  swap reshape ;

: fields  { ⍺ columns -- specification }  \ A width and a precision for each column, in turn.
  ⍺ whole-numbers
  dup size 1 = if  0 swap join  then
  dup size 2 <>  over size columns 2* <> and if  ⍺ size columns s" % numbers to specify % columns" #length fault  then
  dup size 0 ?do
    dup i item  i 1 and if  abs most-decimals >  else  0<  then  if  i item domain-error  then
  loop
  columns 2* swap reshape ;

: field-width  { matrix k width precision -- n }  \ A width of 0 asks for the widest numeral and a blank.
  width if  width exit  then
  matrix empty? if  precision 0 max 2 + precision 0> - exit  then
  0  matrix size k ?do  matrix i item precision precise-numeral nip max  matrix last-axis +loop  1+ ;

: write-field  { text u width cells-at -- }
  u width > if  width 0 do  '*' >character cells-at i cells + !  loop  exit  then
  text u  cells-at width u - cells +  write-numeral ;

exported

: format-array  ( ⍵ -- chars )  \ Monadic ⍕: the characters that show ⍵.
  { ⍵ }
  ⍵ textual? if  ⍵ exit  then
  ⍵ nested? 0= ⍵ empty? and if  ⍵ shape blanks exit  then
  ⍵ nested? ⍵ rank 3 < or if  ⍵ picture-of  else  ⍵ as-rows picture-of ⍵ like-rows-of  then ;

: format-fields  ( ⍺ ⍵ -- chars )  \ Dyadic ⍕: numbers in fields of the widths and precisions ⍺.
  dup numbers as-rows { ⍺ ⍵ matrix }
  ⍺ matrix last-axis fields  matrix last-axis new-vector { specification widths }
  widths size 0 ?do
    matrix i  specification i 2* item  specification i 2* 1+ item  field-width  widths i item!
  loop
  matrix tally widths sum-of pair blanks { picture }
  picture data  matrix size 0 ?do
    i widths size mod { cells-at k }
    matrix i item  specification k 2* 1+ item  precise-numeral  widths k item  cells-at write-field
    cells-at widths k item cells +
  loop  drop
  picture finish ⍵ like-rows-of ;

: format-matrix  ( ⍵ -- matrix )  \ Monadic ⎕FMT: the lines that show ⍵.
  picture-of as-rows ;

;wordlists
