\ One number as text. A numeral is ASCII, with - for the high minus. It grows leftward in a buffer,
\ and lasts until the next one is made.

require apl/functions/exports.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/display/

17 constant float-digits      \ So many tell any two floats apart.
5 constant most-leading-zeros
100 constant longest-numeral  \ unless a precision is asked for
400 constant most-decimals

0 value numeral-end
0 value cursor

: start-numeral  ( -- )
  numeral-end 0= if  most-decimals 2* dup byte-room + 1- to numeral-end  then  numeral-end to cursor ;
: end-numeral  ( -- c-addr u )  cursor numeral-end over - ;

: put-char    ( char -- )  cursor 1-  dup to cursor  c! ; inline
: put-text    ( c-addr u -- )  cursor over -  dup to cursor  swap move ;
: put-copies  ( n char -- )  swap 0 max 0 ?do  dup put-char  loop  drop ;
: put-digits  ( u -- )  begin  10 /mod swap '0' + put-char  dup 0=  until  drop ;
: put-integer ( n -- )  dup abs put-digits  0< if  '-' put-char  then ;

: below-zero?  ( x -- f )  dup integer? if  0<  else  value>float f0<  then ;
: put-sign     ( x -- )  below-zero? if  '-' put-char  then ;

: write-numeral  { text u cells-at -- }  \ Into the cells of a character array that nobody holds yet.
  u 0 ?do  text i + c@  dup '-' = if  drop '¯'  then  >character  cells-at i cells + !  loop ;


\ A magnitude is 0.DIGITS times ten to the power of its scale.

create digit-buffer  24 allot

: float-digits-of  { x count -- c-addr u scale }
  digit-buffer count  x value>float 2dup represent 2drop ;

: reads-back?  { x text u scale -- f }
  cursor >r  scale put-integer  'e' put-char  text u put-text  '.' put-char
  cursor r@ over - >float drop  r> to cursor  x value>float fabs f= ;

: shortest-digits  { x -- c-addr u scale }
  float-digits 15 do  x i float-digits-of  x 3 pick 3 pick 3 pick reads-back? if  unloop exit  then  drop 2drop  loop
  x float-digits float-digits-of ;

: integer-digits  { n -- c-addr u scale }
  cursor >r  n abs put-digits  cursor r@ over -  r> to cursor
  tuck digit-buffer swap move  digit-buffer swap dup ;

: ten-to  ( n -- u )  1 swap 0 ?do  10 *  loop ;

\ One product of floats gives the digits, unless there are many or it lies too near a half to round.

14 constant quick-digits
18 constant quick-shift   \ Ten to this power is still exact, as a cell and as a float.

: shifted-whole  { x shift -- u true | false }  \ The magnitude times ten to that power, rounded.
  shift abs quick-shift > if  false exit  then
  x value>float fabs  shift abs ten-to s>f  shift 0< if  f/  else  f*  then  { f: y }
  y [ quick-digits ten-to s>f ] fliteral f>= if  false exit  then
  y 0.5e f+ f>s  y dup s>f f- fabs  0.5e y 1e-15 f* f-  f<  dup 0= if  nip  then ;

: quick-digits-of  { x -- c-addr u scale true | false }
  x value>float fabs flog floor f>s 1+ { scale }
  x print-precision scale - shifted-whole 0= if  false exit  then
  integer-digits print-precision = if  scale true  else  2drop false  then ;

: rounded-digits  { x -- c-addr u scale }
  print-precision float-digits >= if  x shortest-digits exit  then
  x quick-digits-of 0= if  x print-precision float-digits-of  then ;

: -trailing-zeros  ( c-addr u -- c-addr u' )
  begin  dup 1 > while  2dup + 1- c@ '0' = while  1-  repeat then ;

: digits-and-scale  { x -- c-addr u scale }
  x integer? if  x integer-digits  dup print-precision <= if  >r -trailing-zeros r> exit  then  drop 2drop  then
  x rounded-digits  >r -trailing-zeros r> ;

: short-integer?  ( x -- f )  $80000000 +  $100000000 u< ; inline   \ These are shown in full.
: too-far?  ( scale -- f )  most-leading-zeros negate print-precision 1+ within 0= ;

: put-plain  { digits length scale -- }
  scale length >= if  scale length - '0' put-copies  digits length put-text exit  then
  digits length scale 0 max /string put-text  scale negate '0' put-copies  '.' put-char
  scale 0> if  digits scale put-text  else  '0' put-char  then ;

: put-scaled  { digits length scale decimals -- }
  scale 1- put-integer  'E' put-char
  decimals length 1- - '0' put-copies  digits 1+ length 1- put-text
  decimals if  '.' put-char  then  digits c@ put-char ;

: put-real  { x -- }
  x short-integer? if  x put-integer exit  then
  x digits-and-scale  dup too-far? if  over 1- put-scaled  else  put-plain  then  x put-sign ;

: numeral  { x -- c-addr u }
  start-numeral
  x complex? if  imaginary-part x circular put-real  'J' put-char  real-part x circular  else  x  then
  put-real  end-numeral ;

: scaled-numeral  { x decimals -- c-addr u }
  start-numeral  x digits-and-scale decimals put-scaled  x put-sign  end-numeral ;

: needs-scaling?  { x -- f }
  x short-integer? x complex? or if  false exit  then  start-numeral  x digits-and-scale nip nip too-far? ;

: split-width  { text u -- whole fraction }  \ Before the point, the E or the J, and from there on.
  u 0 do  text i + c@  dup '.' = swap '9' > or if  i  u i -  unloop exit  then  loop  u 0 ;

: numeral-widths  ( x -- whole fraction )  dup needs-scaling? if  drop 0 0  else  numeral split-width  then ;

: padded-numeral  { x fraction whole -- c-addr u }
  real-part x circular  imaginary-part x circular { re im }
  re needs-scaling? im needs-scaling? or if  x numeral exit  then
  re numeral-widths nip  im numeral-widths drop { own-fraction own-whole }
  start-numeral  im magnitude put-real  whole own-whole - '0' put-copies  im put-sign  'J' put-char
  fraction own-fraction 1 max - '0' put-copies  own-fraction 0= fraction and if  '.' put-char  then
  re put-real  end-numeral ;

: scaled-decimals  { x -- n }  x complex? if  0  else  start-numeral  x digits-and-scale drop nip 1-  then ;


\ With a precision, a number is rounded to a whole count of its last place, a half away from 0.
\ Places that a float does not have are shown as _ .

16 constant sure-digits

: leading-digits  { digits count -- u }  \ The first digits as a number.
  count 0< if  0 exit  then
  0  count 0 ?do  10 *  digits i + c@ '0' - +  loop  digits count + c@ '5' >= - ;

: put-places  { u unknown decimals -- }  \ The number u, then so many _ , with a point before the decimals.
  u  0 begin
    dup decimals = decimals and if  '.' put-char  then
    dup unknown < if  '_'  else  swap 10 /mod  -rot '0' +  then  put-char  1+
    over 0=  over decimals > and  over unknown >= and
  until  2drop ;

: in-last-places  { x decimals -- u unknown }
  x decimals shifted-whole if  0 exit  then
  x integer? decimals 0= and x 0= or if  x abs 0 exit  then
  x float-digits float-digits-of nip decimals + { digits count }
  digits count sure-digits min leading-digits  count sure-digits - 0 max ;

: put-fixed  { x decimals -- }
  x decimals in-last-places  over { nonzero }  decimals put-places  nonzero if  x put-sign  then ;

: put-rounded-scaled  { x count -- }
  x float-digits float-digits-of nip  count sure-digits min { digits scale known }
  digits known leading-digits  dup known ten-to = if  10 /  scale 1+ to scale  then
  x if  scale 1-  else  0  then  put-integer  'E' put-char
  count known -  count 1- put-places  x put-sign ;

: precise-numeral  { x precision -- c-addr u }  \ A negative precision counts the digits of a scaled form.
  start-numeral  x precision  dup 0< if  negate put-rounded-scaled  else  put-fixed  then  end-numeral ;

;wordlists
