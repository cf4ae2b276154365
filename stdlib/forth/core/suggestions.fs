\ What may be behind an undefined word: a slip of the fingers, or a character that came with pasted text.

private

: system-word?  ( nt -- flag )  fence @ u< ;
: visible?  ( nt -- flag )  dup name>string find-name = ;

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
: .nearest  ( c-addr u -- )
  nearest-word ?dup if  cr ."   did you mean " name>string type-safely ." ?"  then ;

\ Word processors and web pages put characters in text that only look like a space, a quote or a minus.

0  field: >lowest  field: >highest  field: >describe  constant /impostor

: no-break   ( -- )  ." a no-break space" ;
: odd-space  ( -- )  ." a typographic space" ;
: unseen     ( -- )  ." an invisible character" ;
: odd-dash   ( -- )  ." a typographic dash" ;
: odd-quote  ( -- )  ." a typographic quote" ;

create impostors
  $00a0 , $00a0 , ' no-break ,    $202f , $202f , ' no-break ,
  $2000 , $200a , ' odd-space ,   $3000 , $3000 , ' odd-space ,
  $200b , $200f , ' unseen ,      $feff , $feff , ' unseen ,     $00ad , $00ad , ' unseen ,
  $2010 , $2015 , ' odd-dash ,    $2212 , $2212 , ' odd-dash ,
  $2018 , $201f , ' odd-quote ,
here constant impostors-end

: impostor  { char -- xt | 0 }
  impostors-end impostors do
    char  i >lowest @  i >highest @ 1+  within if  i >describe @ unloop exit  then
  /impostor +loop  0 ;
: .code-point  ( char -- )  base @ swap  hex 0 <# # # # # #> ." U+" type  base ! ;
: .impostor  { c-addr u -- found? }
  c-addr u bounds ?do
    i  i c-addr u + over - printable-length  dup 1 > if  code-point  else  2drop 0  then { char }
    char impostor ?dup if
      cr ."   it holds " execute ."  (" char .code-point ." ); type that part again"  true unloop exit
    then
  loop  false ;

: .suggestion  ( c-addr u -- )  2dup .impostor if  2drop  else  .nearest  then ;

public
