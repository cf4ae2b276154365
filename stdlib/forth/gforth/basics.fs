\ gforth's small words for stacks, comparison, memory and printing.

0 constant nil  ( -- 0 )  \ The address of nothing.

: 2nip  ( a b c d -- c d )  \ Discard the second pair.
  2swap 2drop ; inline
: 2tuck  ( a b c d -- c d a b c d )  \ Copy the top pair under the second.
  2swap 2over ; inline
: third  ( a b c -- a b c a )  \ Copy the third item.
  2 pick ; inline
: fourth  ( a b c d -- a b c d a )  \ Copy the fourth item.
  3 pick ; inline
: under+  ( n1 x n2 -- n3 x )  \ Add the top item to the third.
  rot + swap ; inline

: 0<=  ( n -- flag )  \ Tell whether n is zero or negative.
  0 <= ; inline
: 0>=  ( n -- flag )  \ Tell whether n is zero or positive.
  0 >= ; inline
: u=  ( u1 u2 -- flag )  \ Tell whether u1 equals u2.
  = ; inline
: u<>  ( u1 u2 -- flag )  \ Tell whether u1 differs from u2.
  <> ; inline
: u<=  ( u1 u2 -- flag )  \ Tell whether u1 is at most u2, unsigned.
  u> 0= ; inline
: u>=  ( u1 u2 -- flag )  \ Tell whether u1 is at least u2, unsigned.
  u< 0= ; inline
: umin  ( u1 u2 -- u )  \ Give the lesser, unsigned.
  2dup u> if  swap  then  drop ;
: umax  ( u1 u2 -- u )  \ Give the greater, unsigned.
  2dup u< if  swap  then  drop ;
: sgn  ( n -- -1 | 0 | 1 )  \ Give the sign of a number.
  1 min -1 max ; inline
: ud/mod  ( ud1 u -- remainder ud2 )  \ Divide an unsigned double, with a double quotient.
  >r 0 r@ um/mod  r> swap >r um/mod  r> ;

: th  ( addr1 n -- addr2 )  \ Step over n cells.
  cells + ; inline
: naligned  ( addr1 n -- addr2 )  \ Round up to a multiple of n, a power of two.
  tuck + 1- swap negate and ;
: nalign  ( addr1 n -- addr2 )  \ Round up to a multiple of n, a power of two.
  naligned ;
: maxaligned  ( addr1 -- addr2 )  \ Round an address up to suit any data.
  aligned ;
: maxalign  ( -- )  \ Round here up to suit any data.
  align ;
: perform  ( i*x addr -- j*x )  \ Execute the xt that is stored at an address.
  @ execute ; inline

2 constant /w  ( -- u )  \ The size of a 16-bit number in bytes.
4 constant /l  ( -- u )  \ The size of a 32-bit number in bytes.
: w@  ( addr -- u )  \ Read 16 bits, unsigned.
  uw@ ; inline
: l@  ( addr -- u )  \ Read 32 bits, unsigned.
  ul@ ; inline
: sw@  ( addr -- n )  \ Read 16 bits, signed.
  uw@ 48 lshift 48 arshift ; inline
: sl@  ( addr -- n )  \ Read 32 bits, signed.
  ul@ 32 lshift 32 arshift ; inline

7 constant #bell  ( -- char )  \ The bell character.
8 constant #bs    ( -- char )  \ The backspace character.
9 constant #tab   ( -- char )  \ The tab character.
10 constant #lf   ( -- char )  \ The line feed character.
12 constant #ff   ( -- char )  \ The form feed character.
13 constant #cr   ( -- char )  \ The carriage return character.
27 constant #esc  ( -- char )  \ The escape character.
127 constant #del  ( -- char )  \ The delete character.
4 constant #eof   ( -- char )  \ The character that Ctrl-D types.

: newline  ( -- c-addr u )  \ The string that ends a line.
  s\" \n" ;
: bell  ( -- )  \ Ring the terminal's bell.
  #bell emit ;
: backspaces  ( n -- )  \ Move the cursor n places left.
  0 max 0 ?do  #bs emit  loop ;

import getenv  ( c-addr1 u1 -- c-addr2 u2 )  \ Give the value of an environment variable, or 0 0.

wordlists: internal

public

: base-execute  ( i*x xt u -- j*x )  \ Execute xt in base u.
  base @ >r  base !  catch  r> base !  rethrow ;
: dec.r  ( n width -- )  \ Print a number in decimal at the right of a field.
  ['] .r 10 base-execute ;
: dec.  ( n -- )  \ Print a number in decimal, and a space.
  0 dec.r space ;
: hex.  ( u -- )  \ Print a number in hexadecimal with its $ prefix, and a space.
  '$' emit  ['] u. 16 base-execute ;
: h.  ( u -- )  \ Print a number as `hex.` does.
  hex. ;

: s>number  ( c-addr u -- d )  \ Read a number, as far as the string is one.
  s>number? drop ;
: number  ( c-addr -- d )  \ Read a counted string as a number, or throw.
  count 2dup s>number? 0= if  2drop #undefined throw-about  then  2nip ;
: s>unumber?  ( c-addr u -- ud flag )  \ Read a whole string as a number without a sign.
  s>number? over 0>= and ;
: snumber?  ( c-addr u -- 0 | n -1 | d places )  \ Read a number; for a double, places is `dpl` plus one.
  s>number? 0= if  2drop 0 exit  then  dpl @ 0< if  drop -1  else  dpl @ 1+  then ;
: number?  ( c-addr -- c-addr 0 | n -1 | d places )  \ Read a counted string as `snumber?` does.
  dup >r count snumber?  dup 0= if  r@ swap  then  rdrop ;
: digit?  ( char -- u true | false )  \ Read a digit in the current base.
  digit dup base @ u< dup 0= if  nip  then ;

create sp0  ( -- addr )  \ The variable that holds `sp@` of the empty data stack.
stack-base ,
create rp0  ( -- addr )  \ The variable that holds `rp@` of the empty return stack.
return-base ,
create fp0  ( -- addr )  \ The variable that holds `fp@` of the empty float stack.
float-base ,
: clearstack  ( i*x -- )  \ Empty the data stack.
  stack-base sp! ;
: fclearstack  ( r ... -- )  \ Empty the float stack.
  float-base fp! ;
: clearstacks  ( i*x -- )  \ Empty the data and float stacks.
  clear-stacks ;

;wordlists
