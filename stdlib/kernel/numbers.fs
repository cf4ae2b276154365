\ Numbers in, with gforth's prefixes: $ and 0x for hexadecimal, # and & for decimal, % for binary.

private

: digit  ( char -- u )  \ Larger than any base if char is no digit.
  toupper dup '0' - 10 u< if  '0' - exit  then  'A' - dup 26 u< if  10 +  else  drop 99  then ;
8 scratch: wrapped?   \ true once a number has outgrown a double
: append-digit  { low high u -- ud }
  low base @ um* u 0 d+  high if  0 high base @ um* d+  if wrapped? on then  then ;

public

variable dpl  ( -- addr )  \ The digits after the point in the last number read, or -1 without one.

: >number  { low high c-addr u -- ud c-addr' u' }  \ Add digits to a number, up to the first other character.
  low high  u 0 ?do
    c-addr i + c@ digit  dup base @ >= if  drop c-addr u i /string unloop exit  then  append-digit
  loop  c-addr u + 0 ;

private

: skip-char  { c-addr u char -- c-addr' u' flag }
  c-addr u  u if  c-addr c@ char = if  1 /string true exit  then  then  false ;
: prefix-base  { char -- u | 0 }
  char '$' = 16 and  char '#' = char '&' = or 10 and  or  char '%' = 2 and  or ;
: take-prefix  ( c-addr u -- c-addr' u' )  \ Set base by the prefix, if there is one.
  dup if  over c@ prefix-base ?dup if  base !  1 /string exit  then  then
  dup 2 > base @ 34 < and if  over s" 0x" same-letters? if  2 /string 16 base !  then  then ;
: unsigned?  { c-addr u -- ud flag }  \ Digits, with points and underscores after or among them.
  0 0 c-addr u  0 { marks }
  begin  >number  '.' skip-char dup if  over dpl !  then  ?dup 0= if  '_' skip-char  then  while
    marks 1+ to marks
  repeat
  nip 0=  u marks >  and ;
: signed?  ( c-addr u -- d flag )  \ After a failure, d holds the digits so far.
  '-' skip-char >r take-prefix  r@ 0= if  '-' skip-char rdrop >r  then
  unsigned?  dup r> and if  >r dnegate r>  then ;

: code-point  { c-addr n -- u }  \ Decode n bytes of UTF-8.
  c-addr c@  n 1 = if exit then  $7f n rshift and
  n 1 ?do  6 lshift  c-addr i + c@ $3f and or  loop ;
: quoted-character?  { c-addr u -- d flag }  \ What follows the quote of 'c' or 'c.
  u 0= if  0 0 false exit  then
  c-addr u printable-length 1 max { n }
  c-addr n code-point 0  c-addr u n /string ''' skip-char drop nip 0= ;

public

: s>number?  ( c-addr u -- d flag )  \ Read a whole string as a number, and set `dpl`.
  dpl on  wrapped? off  ''' skip-char if  quoted-character? exit  then
  base @ >r  signed?  r> base ! ;
