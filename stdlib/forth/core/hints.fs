\ Help with an error: a near name for an unknown one, and the words that were running.

private

: system-word?  ( nt -- flag )  fence @ u< ;

40 constant max-compared   \ longer names get no suggestion
max-compared 1+ 3 * buffer: distances   \ the last three rows of the table

: distance@  ( row column -- addr )  swap 3 mod max-compared 1+ * + distances + ;
: letter  ( c-addr n -- char )  + 1- c@ toupper ;
: swapped?  { a b row column -- flag }
  row 1 > column 1 > and if
    a row letter b column 1- letter =  a row 1- letter b column letter =  and
  else false then ;
: cheapest-edit  { a b row column -- n }
  row 1- column 1- distance@ c@  a row letter b column letter <> -
  row 1- column distance@ c@ 1+ min
  row column 1- distance@ c@ 1+ min
  a b row column swapped? if  row 2 - column 2 - distance@ c@ 1+ min  then ;
: edit-distance  { a a-length b b-length -- n }  \ Insertions, deletions, changes and swaps.
  a-length 1+ 0 do  b-length 1+ 0 do
    i j min if  a b j i cheapest-edit  else  i j max  then  j i distance@ c!
  loop loop  a-length b-length distance@ c@ ;

: visible?  ( nt -- flag )  dup name>string find-name = ;
\ Of equally near names, the user's newest wins, and else the system's oldest.
: nearest-word  { c-addr u -- nt | 0 }
  u 3 max-compared 2 - within 0= if 0 exit then
  0  u 5 > if 3 else 2 then  newest @ { best bound nt }
  begin nt while
    nt >length c@ u - abs bound < if
      c-addr u nt name>string edit-distance
      dup bound < if  nt visible? if  dup nt system-word? - to bound  nt to best  then  then  drop
    then
    nt older to nt
  repeat  best ;
: .suggestion  ( -- )
  detail text@ nearest-word ?dup if  cr ."   did you mean " name>string type-safely ." ?"  then ;

128 constant max-backtrace
0 value system-end   \ where the code of the plain system ends

: running-word  ( level -- xt | 0 )
  backtrace@ dup 0 code-here within if  code-extent drop code>xt  else  drop 0  then ;
: helper?  ( xt -- flag )  dup >wordlist ul@  swap system-word? if  forth-wordlist <>  else  internal =  then ;
: worth-showing?  ( xt -- flag )  dup helper?  swap inline-flag flag?  or 0= ;
: .caller  ( xt -- )  cr ."   in " name>string ?dup if  type-safely  else  drop ." :noname"  then ;
: levels  ( -- n )  \ Up to the outermost word of the user's own that the text interpreter ran.
  0  max-backtrace 0 do
    i running-word ['] interpret = if leave then
    i backtrace@ system-end code-here within if  drop i 1+  then
  loop ;
: .backtrace  ( -- )
  0 { last }  levels 0 ?do
    i running-word { xt }
    xt 0<> xt last <> and if  xt worth-showing? if xt .caller then  xt to last  then
  loop ;

:noname  ( n -- )  -13 = detail-code @ -13 = and if .suggestion then  .backtrace ;  is .hints

: .redefinition  ( c-addr u -- )  .place ." warning: redefined " type-safely cr ;
:noname  { older xt -- }
  warnings @ 0<>  sourcefilename in-library?  older extension-flag flag? or 0=  and if
    xt name>string ['] .redefinition >stderr
  then ;  is redefining
warnings on

: require-extensions  ( "name" -- )  \ Like `require`, and mark each word of the file.
  newest @ >r  require
  newest @  begin  dup r@ <>  while  dup extension-flag +flag  older  repeat  rdrop drop ;
' out extension-flag +flag

public
