\ The encodings of text files. Each turns characters into bytes and back; bytes are a vector of numbers.

require runtime/exports.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator

0
  2 cells +field >label
  field: >unit-size   \ in bytes; negative if the highest byte comes first
  field: >encoder     \ ( chars -- units )
  field: >decoder     \ ( units -- chars )
constant /encoding

variable encodings

: encoding  ( unit-size encoder decoder "label" -- )
  /encoding record >r  r@ >decoder !  r@ >encoder !  r@ >unit-size !  parse-name keep r@ >label 2!  r> encodings push ;

\ The two small ones are alphabets. Windows-1252 is Latin-1 but for 32 characters.

s" €�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ" string>array constant windows-extras

: ascii-alphabet    ( -- chars )  128 integers from-code-points ;
: windows-alphabet  ( -- chars )  256 integers from-code-points  32 integers 128 plus  windows-extras scatter ;

: positions-in  { chars alphabet -- units }
  alphabet chars find-items  dup alphabet size contains
  if  s" the encoding lacks a character of the text" #domain apl-error  then ;

: to-ascii      ( chars -- units )  ascii-alphabet positions-in ;
: from-ascii    ( units -- chars )  from-code-points  dup to-ascii drop ;
: to-windows    ( chars -- units )  windows-alphabet positions-in ;
: from-windows  ( units -- chars )  windows-alphabet swap gather ;

\ The last is tried first, so that the mark of UTF-32LE is not taken for that of UTF-16LE.
 1 ' to-windows  ' from-windows      encoding Windows-1252
 1 ' to-ascii    ' from-ascii        encoding ASCII
 2 ' to-utf16    ' from-utf16        encoding UTF-16LE
-2 ' to-utf16    ' from-utf16        encoding UTF-16BE
 4 ' code-points ' from-code-points  encoding UTF-32LE
-4 ' code-points ' from-code-points  encoding UTF-32BE
 1 ' to-utf8     ' from-utf8         encoding UTF-8

: unit-radix  ( encoding -- radices )  >unit-size @ abs 256 reshape ;
: in-byte-order  ( matrix encoding -- matrix' )  >unit-size @ 0> if  reverse-last  then ;
: bytewise?  ( encoding -- f )  >unit-size @ 1 = ;

: encoded  { chars encoding -- bytes }
  chars encoding >encoder @ execute
  encoding bytewise? 0= if  encoding unit-radix swap encode transpose  encoding in-byte-order ravel  then ;

: decoded-by  { bytes encoding -- chars }
  encoding bytewise? if  bytes  else
    bytes size encoding >unit-size @ abs  2dup mod if  s" the file ends inside a character" #domain apl-error  then
    tuck / swap pair bytes reshape  encoding in-byte-order transpose  encoding unit-radix swap decode
  then  encoding >decoder @ execute as-text ;

: unicode?  ( encoding -- f )  >label 2@ s" UTF" string-prefix? ;
: mark-of   ( encoding -- bytes )  $FEFF >character ravel swap encoded ;

: find-encoding  { text u -- encoding|0 }
  encodings @ begin dup while  pop  dup >label 2@ text u capscompare 0= if  nip exit  then  drop  repeat ;

: ends-with  { text u end v -- text u' f }
  u v >= if  text u + v - v end v capscompare 0= if  text u v - true exit  then  then  text u false ;

\ A name may end in -BOM or -NOBOM. Without either, only UTF-16 and UTF-32 have the mark.
: named-encoding  { chars -- encoding marked? }
  chars checked-vector characters utf8  s" -NOBOM" ends-with >r  s" -BOM" ends-with r> { text u marked? unmarked? }
  text u s" ANSI" capscompare 0= if  s" Windows-1252"  else  text u  then  find-encoding
  ?dup 0= if  text u s" LE" joined find-encoding  then
  dup 0= if  s" unknown encoding " text u joined  #domain apl-error  then
  dup bytewise? 0= unmarked? 0= and marked? or  over unicode? and ;

: encoding-name  { encoding marked? -- chars }
  encoding >label 2@  encoding unicode? if  marked? if  s" -BOM"  else  s" -NOBOM"  then  joined  then  string>array ;

;wordlists
