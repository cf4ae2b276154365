\ Any value as an APL session shows it, with or without boxes round nested items.
\ An array is seen as a table of rows and columns, whose items are drawn the same way in turn.

require apl/functions/exports.fs
require pictures.fs

wordlists: arrays apl-functions function-helpers apl/display/

defer picture-of  ( x -- picture )
defer boxed-picture-of  ( x -- picture )

: table-columns  ( a -- columns )  as-rows transpose split ;
: columns>rows  ( columns -- rows )  mixed transpose split ;

: planes-ended  ( a row -- n )  \ How many planes and hyperplanes end just before this row.
  { a row }
  row 0= if  0 exit  then
  0  a rank 1- 1 max 1 ?do  row  a 1 frame i behind product-of  mod 0= -  loop ;

: with-plane-breaks  ( a rows -- matrix )
  { a lines }
  a rank 2 <= if  lines one-above-another exit  then
  lines widest { width }
  lines size 2* new-vector { parts }
  lines size 0 do
    a i planes-ended width pair blanks  parts i 2* item!
    lines i item  parts i 2* 1+ item!
  loop
  parts finish one-above-another ;

\ Without boxes. A column with a number in it is set to the right, any other to the left.

: aligned-texts  ( numbers -- texts )  as-table number-table split ;

: number-places  ( column -- positions )  [: number? 1 and ;] map positions ;

: column-pictures  ( column -- pictures )
  { column }
  column numeric? if  column aligned-texts  dup widest negate  else
    column number-places { places }
    column ['] picture-of map
    places empty? if  dup widest  else
      places  column places gather aligned-texts  scatter  dup widest negate
    then
  then  ['] widened each2 ;

\ A nested column has a blank on each side; a simple one with numbers keeps one from its neighbours.
: column-gaps  ( columns -- gaps )
  { columns }
  columns [: nested? 1 and ;] map { margins }
  columns [: dup nested? swap textual? or 0= 1 and ;] map { apart }
  0 margins join  margins 0 join  plus
  0  apart 1 behind  apart apart size 1- front  logical-or  0  3 strand flat
  plus ['] blanks map ;

: table-rows  ( a -- pictures )
  table-columns  dup ['] column-pictures map columns>rows
  swap column-gaps enclose  ['] side-by-side each2 ;

: text-rows  ( a -- pictures )  dup empty? if  shape blanks  then  as-rows split ;

: plain-picture  ( x -- picture )
  { x }
  x rank 1 <= if
    x empty? if  0 blanks exit  then
    x textual? if  x ravel exit  then
    x numeric? if  x numbers-text exit  then
    x table-rows first exit
  then
  x as-rows first-axis 0= if  0 x last-axis pair blanks exit  then
  x numeric? x empty? 0= and if  x as-rows number-table  x rank 2 = if  exit  then  split  else
    x empty? x textual? or if  x text-rows  else  x table-rows  then
  then  x swap with-plane-breaks ;

' plain-picture is picture-of

\ With boxes

: rule  ( widths c-addr u -- v )  \ The string holds the left end, line, crossing and right end.
  string>array { widths marks }
  widths [: 1 pair ;] map flat  widths size 2*  marks 1 2 slice  reshape  replicate-items
  marks first  -1 rot drop-items  marks last-item  3 strand flat ;

: barred  ( pictures -- picture )
  dup size 1+  s" │" string>array enclose reshape  side-by-side ;

: boxed-row  ( a pictures row widths -- picture )  \ With the rules above and below it.
  { a pictures row widths }
  a rank 2 < if  1  else  a a rank 2 - axis  then { height }
  widths  row height mod if  s" ├─┼┤"  else  s" ┌─┬┐"  then  rule
  pictures barred
  row 1+ height mod if  2  else  widths s" └─┴┘" rule  3  then  strand one-above-another ;

: boxed-picture  ( x -- picture )
  { x }
  x nested? 0=  x empty? or if  x picture-of exit  then
  x ['] boxed-picture-of map table-columns { columns }
  columns ['] widest map { widths }
  columns widths [: ['] widened each2 ;] each2 columns>rows { lines }
  lines size new-vector { parts }
  lines size 0 do  x lines i item i widths boxed-row  parts i item!  loop
  parts finish one-above-another ;

' boxed-picture is boxed-picture-of

exported

: display  ( x -- )  \ Print a value as APL does.
  picture-of print-picture ;

: display-boxed  ( x -- )  \ Print a value with a box round each item of a nested array.
  boxed-picture-of print-picture ;

: format  ( x -- chars )  \ What display prints, as a character vector or matrix.
  picture-of ;

;wordlists
