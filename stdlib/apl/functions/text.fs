\ Characters as numbers, as bytes and in another case: ⎕UCS and ⎕C.

require nesting.fs

wordlists: internal arrays array-helpers apl-functions function-helpers apl/functions/

import (change-case)  ( chars upper? -- chars' true | chars upper? false )

$10FFFF constant last-code-point

: as-text  ( a -- a' )  bl >character fill-like ;

: code-points  ( chars -- numbers )  characters ['] character> map ;

: code-point>character  ( x -- character )
  >integer  dup last-code-point u> if  0 s" % is not a code point" #domain fault  then  >character ;

: from-code-points  ( numbers -- chars )  numbers ['] code-point>character map as-text ;

: split-lines  { chars -- lines }   \ Each of them ends with a line feed.
  chars #lf >character equal positions  dup size new-vector { ends lines }
  0  ends size 0 ?do  chars swap ends i item over - slice  lines i item!  ends i item 1+  loop  drop
  lines finish  0 blanks enclose fill-like ;

: cased  ( a upper? -- a' )
  (change-case) if  exit  then  { a upper? }
  a array? 0= a uniform? or if  a exit  then
  a shape new-array { r }
  a size 0 do  a i item upper? recurse  r i item!  loop  r finish ;

\ UTF-8, in memory that the collector takes back.

: byte-room  ( u -- c-addr )  cell / 1+ new-vector data ;

: utf8  { chars -- c-addr u }
  chars size 4 * byte-room  dup
  chars size 0 ?do  chars i item character> swap xc!+  loop  over - ;

: utf8?  { text u -- f }
  begin  u while
    text c@ 128 < if  1  else
      text c@ sequence-length  text u 2 pick well-formed? 0= if  drop false exit  then
    then  text u rot /string to u to text
  repeat  true ;

: bytes>numbers  { bytes u -- v }  u new-vector  u 0 ?do  bytes i + c@ over i item!  loop  finish ;

: numbers>bytes  { v -- c-addr u }
  v size byte-room  v size 0 ?do  v i item  dup 256 u>= if  domain-error  then  over i + c!  loop  v size ;

: to-utf8  ( chars -- units )  utf8 bytes>numbers ;

: from-utf8  ( units -- chars )
  numbers>bytes  2dup utf8? 0= if  s" the bytes are not UTF-8" #domain apl-error  then  string>array ;

\ UTF-16 spends two units, the surrogates, on each character beyond the first 65,536.

$D800 constant high-surrogate
$DC00 constant low-surrogate
$10000 constant first-paired

: utf16-units  ( code-point -- units )
  dup first-paired < if  exit  then
  first-paired - 1024 /mod  high-surrogate +  swap low-surrogate +  pair ;

: to-utf16  ( chars -- units )  code-points ['] utf16-units map flat ;

: surrogates  { units kind -- mask }  units kind greater-or-equal  units kind 1024 + less  logical-and ;

: from-utf16  { units -- chars }
  units high-surrogate surrogates  units low-surrogate surrogates { highs lows }
  0 highs join  lows 0 join  match? 0= if  s" a surrogate lacks its other half" #domain apl-error  then
  units highs kept high-surrogate minus 1024 times  units lows kept low-surrogate minus  plus first-paired plus
  units highs positions rot scatter  lows logical-not kept  from-code-points ;

: spelt?  { chars text u -- f }  chars checked-vector characters utf8 text u capscompare 0= ;

: unknown-encoding  ( -- )  s" the encoding must be UTF-8, UTF-16 or UTF-32" #domain apl-error ;

exported

: unicode  ( ⍵ -- r )  \ Monadic ⎕UCS: the code point of each character, or the character of each code point.
  dup textual? if  code-points  else  from-code-points  then ;

: transcode  ( ⍺ ⍵ -- v )  \ Dyadic ⎕UCS: text as the units of the encoding ⍺, or those units as text.
  checked-vector  dup textual? { ⍺ ⍵ text? }  text? 0= if  ⍵ >integers to ⍵  then
  ⍺ s" UTF-8"  spelt? if  text? if  ⍵ to-utf8  else  ⍵ from-utf8  then  exit  then
  ⍺ s" UTF-16" spelt? if  text? if  ⍵ to-utf16  else  ⍵ from-utf16  then  exit  then
  ⍺ s" UTF-32" spelt? 0= if  unknown-encoding  then  ⍵ unicode ;

: fold-case  ( ⍵ -- r )  \ Monadic ⎕C: text in a form that is the same for both cases.
  true cased false cased ;

: change-case  ( ⍺ ⍵ -- r )  \ Dyadic ⎕C: upper case for 1, lower case for ¯1, folded for ¯3.
  swap >integer case
    1  of  true cased  endof
    -1 of  false cased  endof
    -3 of  fold-case  endof
    dup domain-error
  endcase ;

;wordlists
