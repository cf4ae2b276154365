\ Printing floats: the standard's three notations, and gforth's fixed-width one.

require float.fs

import represent  ( r c-addr u -- n negative? finite? )  \ Write u digits of r, which is 0.digits × 10ⁿ.

15 value precision  ( -- u )  \ How many significant digits f. fe. and fs. print.

wordlists: wordlist

255 constant max-digits
max-digits buffer: float-digits

: finite?  ( r -- flag )  fdup f- f0= ;
: non-finite  ( r -- c-addr u )  float-digits 4 represent drop 2drop  float-digits 4 -trailing ;
: zeros  ( n -- )  0 max 0 ?do  '0' emit  loop ;
: .sign&digits  ( r -- c-addr u n )  \ Print the sign, and give the digits and the exponent.
  float-digits precision  2dup represent drop  if  '-' emit  then ;
: .whole  ( c-addr1 u1 n -- c-addr2 u2 )  \ Print n digits and the point; give the other digits.
  { n }  2dup n min type  n over - zeros  '.' emit  dup n min /string ;
: -zeros  ( c-addr u1 -- c-addr u2 )
  begin  dup while  2dup + 1- c@ '0' = while  1-  repeat then ;
: exponent>string  ( n -- c-addr u )
  base @ >r decimal  dup abs 0 <<# #s rot sign 'E' hold #> #>>  r> base ! ;
: .notation  ( r step -- )  \ Print with an exponent that is a multiple of step.
  { step }  fdup finite? 0= if  non-finite type space exit  then
  .sign&digits 1- step /mod >r  1+ .whole type  r> step * exponent>string type space ;

public

: set-precision  ( u -- )  \ Set how many significant digits f. fe. and fs. print, from 1 to 255.
  max-digits min 1 max to precision ;
: f.  ( r -- )  \ Print a float without an exponent, and a space.
  fdup finite? 0= if  non-finite type space exit  then
  .sign&digits  dup 0> if  .whole  else  ." 0." negate zeros  then  -zeros type space ;
: fs.  ( r -- )  \ Print a float in scientific notation, and a space.
  1 .notation ;
: fe.  ( r -- )  \ Print a float in engineering notation, and a space.
  3 .notation ;
: f.s  ( -- )  \ Print the float stack, top last.
  ." <" fdepth 0 .r ." > "  fdepth 0 ?do  fdepth i - 1- fpick fs.  loop ;

private

\ A field is filled from the right; these hold its start and what is still free.
2variable free-part

: put-char  ( char -- )  -1 free-part +!  free-part 2@ + c! ;
: put-string  ( c-addr u -- )  begin  dup while  1- 2dup + c@ put-char  repeat  2drop ;
: room  ( -- u )  free-part @ ;
: negative?  ( r -- flag )  f>bits 0< ;
: magnitude  ( r -- n )  float-digits 17 represent 2drop ;
: round-to  ( r count -- n )  \ Leave count digits in digits, and zeros after them.
  float-digits max-digits '0' fill  float-digits swap max-digits min represent 2drop ;
: float-digit  ( index -- char )  dup max-digits u< if  float-digits + c@  else  drop '0'  then ;
: put-digits  ( from count -- )  begin  dup 0> while  1- 2dup + float-digit put-char  repeat  2drop ;

: round-at  ( r magnitude decimals -- n )  \ Round to so many places after the point.
  { f: r size decimals }  size decimals + { count }
  count 0> if  r count round-to exit  then
  r fabs decimals s>f falog f* 0.5e f> if  1e 1 round-to decimals -  else  0e 1 round-to 1-  then ;
: mantissa-room  ( r n -- count )  1- exponent>string nip  room swap - 1- negative? + ;
: round-to-fit  ( r magnitude -- n )  \ Round to the digits that fit beside an exponent.
  fdup mantissa-room  1 max round-to ;
: too-few-digits?  { f: r size decimals significant -- flag }  \ Rounding can only add to a magnitude.
  size decimals + significant < r f0<> and  dup if  drop  r size round-to-fit decimals + significant <  then ;

: put-fixed  ( r decimals significant -- done? )
  { f: r decimals significant }  r magnitude { size }
  r size decimals significant too-few-digits? if  false exit  then
  r size decimals round-at  r negative? { n minus? }
  n 0 max decimals + 1+ minus? -  room > if  false exit  then
  n decimals put-digits  '.' put-char
  n 0> if  0 n put-digits  else  room minus? + 0> if  '0' put-char  then  then
  minus? if  '-' put-char  then  true ;
: put-scientific  ( r -- done? )
  { f: r }  r r magnitude round-to-fit { n }  r n mantissa-room { count }  count 0< if  false exit  then
  n 1- exponent>string put-string
  count if  1 count 1- put-digits  '.' put-char  then  0 1 put-digits
  r negative? if  '-' put-char  then  true ;
: put-non-finite  ( r -- done? )  non-finite  dup room <= if  put-string true  else  2drop false  then ;
: put-float  ( r decimals significant -- done? )
  fdup finite? 0= if  2drop put-non-finite exit  then
  fdup put-fixed if  fdrop true  else  put-scientific  then ;

variable rdp-buffer

public

\ These use so many decimals if that fits the width and shows so many significant digits.
\ Otherwise they use an exponent, and if even that does not fit they fill the field with stars.

: f>buf-rdp  ( r c-addr width decimals significant -- )  \ Write what f.rdp prints to a buffer.
  2swap 0 max 2dup blank  2dup free-part 2!  2swap put-float if  2drop  else  '*' fill  then ;
: f>str-rdp  ( r width decimals significant -- c-addr width )  \ Give what f.rdp prints, valid until the next call.
  { width decimals significant }
  rdp-buffer @ width 1 max resize throw  dup rdp-buffer !
  dup width decimals significant f>buf-rdp  width ;
: f.rdp  ( r width decimals significant -- )  \ Print r in a field; with an exponent if that suits better.
  f>str-rdp type ;

;wordlists
