\ Extended characters: Unicode code points, kept in memory as UTF-8.

require terminal.fs

wordlists: internal wordlist

$10FFFF constant max-xchar
$80 constant continuation  \ The top bits of every byte but the first.
6 constant payload-bits    \ How much of the code point each such byte holds.
$3F constant payload

: lead>size  ( char -- u )
  dup $C0 < if  drop 1 exit  then  dup $E0 < if  drop 2 exit  then  $F0 < if  3  else  4  then ;
: add-payload  ( xchar1 char -- xchar2 )
  dup continuation? 0= #malformed and throw  payload and  swap payload-bits lshift or ;

4 buffer: one-xchar

public

: xc-size  ( xchar -- u )  \ Give the number of bytes that encode a character.
  dup $80 u< if  drop 1 exit  then  dup $800 u< if  drop 2 exit  then  $10000 u< if  3  else  4  then ;
: x-size  ( xc-addr u1 -- u2 )  \ Give the size in bytes of the first character of a string.
  dup if  swap c@ lead>size min  else  nip  then ;
: xchar+  ( xc-addr1 -- xc-addr2 )  \ Step over one character.
  dup c@ lead>size + ;
: xchar-  ( xc-addr1 -- xc-addr2 )  \ Step back over one character.
  begin  1- dup c@ continuation? 0= until ;
: xc@+  ( xc-addr1 -- xc-addr2 xchar )  \ Fetch a character and step over it.
  count  dup $80 < if  exit  then
  dup lead>size { size }  size 1 = #malformed and throw
  $7F size rshift and  size 1 do  >r count r> swap add-payload  loop ;
: xc@  ( xc-addr -- xchar )  \ Fetch a character.
  xc@+ nip ;
: xc!+  ( xchar xc-addr1 -- xc-addr2 )  \ Store a character and step over it.
  over max-xchar u> #malformed and throw  over xc-size { addr size }
  size 1 > if
    1 size 1- do  dup payload and continuation or  addr i + c!  payload-bits rshift  -1 +loop
    $FF00 size rshift or
  then  addr c!  addr size + ;
: xc!+?  ( xchar xc-addr1 u1 -- xc-addr2 u2 flag )  \ Store a character if the buffer has room, and give the rest of it.
  { xchar addr room }  room xchar xc-size u< if  addr room false exit  then
  xchar addr xc!+  room xchar xc-size -  true ;
: xc,  ( xchar -- )  \ Append a character to the dictionary.
  here over xc-size allot  xc!+ drop ;

private

: encode  ( xchar -- c-addr u )  one-xchar tuck xc!+ over - ;

public

: xemit  ( xchar -- )  \ Print a character.
  encode type ;
: xhold  ( xchar -- )  \ Add a character to the front of the pictured number.
  encode holds ;
: xkey  ( -- xchar )  \ Wait for one character from the keyboard.
  key dup one-xchar c!  lead>size 1 ?do  key one-xchar i + c!  loop  one-xchar xc@ ;
: xkey?  ( -- flag )  \ Tell whether a character is waiting.
  key? ;
: +x/string  ( xc-addr1 u1 -- xc-addr2 u2 )  \ Drop the first character of a string.
  2dup x-size /string ;
: x\string-  ( xc-addr u1 -- xc-addr u2 )  \ Drop the last character of a string.
  dup if  over + xchar- over -  then ;
: -trailing-garbage  ( xc-addr u1 -- xc-addr u2 )  \ Drop an incomplete character from the end of a string.
  dup 0= if  exit  then  2dup x\string-  2dup + c@ lead>size over +  3 pick = if  2drop  else  2nip  then ;

import xc-width  ( xchar -- n )  \ Give the number of terminal columns that a character takes.

: x-width  ( xc-addr u -- n )  \ Give the number of terminal columns that a string takes.
  0 -rot  begin  dup 0> while  over xc@ xc-width >r  rot r> + -rot  +x/string  repeat  2drop ;

;wordlists
