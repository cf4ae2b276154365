\ gforth's further words for strings, and its string variables.

require forth/string.fs
require forth/xchar.fs
require arithmetic.fs
require files.fs

wordlists: internal wordlist

public

: safe/string  ( c-addr u n -- c-addr' u' )  \ Like `/string`, and stay within the string.
  over min 0 max /string ;
: string-suffix?  ( c-addr1 u1 c-addr2 u2 -- flag )  \ Tell whether the first ends with the second.
  2swap dup 3 pick - safe/string str= ;
: capsstring-prefix?  ( c-addr1 u1 c-addr2 u2 -- flag )  \ Like `string-prefix?`, ignoring ASCII case.
  rot over min -rot capscompare 0= ;
: capssearch  { d: text d: pattern -- c-addr u flag }  \ Like `search`, ignoring ASCII case.
  text begin  2dup pattern capsstring-prefix? if true exit then  dup while  1 /string  repeat  2drop text false ;
: scan-back  ( c-addr u char -- c-addr u' )  \ Leave out what follows the last char.
  >r  begin  dup while  2dup + 1- c@ r@ <> while  1-  repeat then  rdrop ;
: $split  ( c-addr u char -- c-addr u1 c-addr2 u2 )  \ Give the text before and after the first char.
  >r 2dup r> scan  2swap third -  2swap 1 safe/string ;
: nosplit?  ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 c-addr2 u2 flag )  \ Tell whether `$split` found no char.
  2over + third = ;
: insert  { c-addr u buffer size -- }  \ Push a string in at the front of a buffer.
  u size min { n }  buffer buffer n + size n - move  c-addr buffer n move ;
: delete  { buffer size u -- }  \ Take u bytes from the front of a buffer, and fill up with spaces.
  u size min { n }  buffer n + buffer size n - move  buffer size + n - n blank ;
$fffd constant invalid-char  ( -- xchar )  \ The character that stands for one that is malformed.
: xc@+?  { c-addr u -- c-addr' u' xchar }  \ Take the first character of a string, or `invalid-char`.
  u 0= if  c-addr u invalid-char exit  then
  c-addr c@ $80 < if  1  else  c-addr u c-addr c@ sequence-length dup >r well-formed? r> and  then { size }
  c-addr u size 1 max /string  size if  c-addr size code-point  else  invalid-char  then ;
: u8@+  ( xc-addr -- xc-addr' xchar )  \ Fetch a character and step over it, as `xc@+` does.
  xc@+ ;
: u8!+  ( xchar xc-addr -- xc-addr' )  \ Store a character and step over it, as `xc!+` does.
  xc!+ ;
: u8len  ( xchar -- u )  \ The size of a character in bytes, as `xc-size` gives it.
  xc-size ;
: u8emit  ( xchar -- )  \ Print a character, as `xemit` does.
  xemit ;
: typewhite  ( c-addr u -- )  \ Print as many blanks as the string takes, with its tabs.
  bounds ?do  #tab bl i c@ #tab = select emit  loop ;

\ A string variable holds 0, or a heap block with a length and then the text.

: $variable  ( "name" -- )  \ Define a string variable.
  variable ;
: $@len  ( addr -- u )  \ The length of the string in a variable.
  @ dup if  @  then ;
: $@  ( addr -- c-addr u )  \ The string in a variable.
  @ dup if  dup cell+ swap @  else  0  then ;
: $!len  { u addr -- }  \ Give the string in a variable a new length.
  u 0< #bad-number and throw  addr @ u cell+ resize throw  dup addr !  u swap ! ;
: $+!len  { u addr -- c-addr }  \ Lengthen the string in a variable, and give the new part.
  addr $@len  dup u + addr $!len  addr @ cell+ + ;
: $free  ( addr -- )  \ Free the string in a variable.
  dup @ free throw  off ;
: $off  ( addr -- )  \ Free the string in a variable, as `$free` does.
  $free ;
: $!  { c-addr u addr -- }  \ Store a copy of a string in a variable.
  u addr $@len u> if  u addr $!len  c-addr addr @ cell+ u move
  else  c-addr addr @ cell+ u move  u addr $!len  then ;  \ It may be a part of the old string.
: $init  ( addr -- )  \ Store an empty string in a variable, whatever it held.
  dup off  0 swap $!len ;
: $+!  { c-addr u addr -- }  \ Append a string to that in a variable.
  addr $@ { old length }  u addr $+!len { room }
  c-addr old - length u< if  c-addr old - addr $@ drop +  else  c-addr  then  room u move ;
: c$+!  ( char addr -- )  \ Append a byte to the string in a variable.
  1 swap $+!len c! ;
: $ins  { c-addr u addr offset -- }  \ Insert a string at an offset.
  c-addr u save-mem  u addr $+!len drop  2dup addr $@ offset safe/string insert  drop free throw ;
: $del  { addr offset u -- }  \ Remove u bytes at an offset.
  addr $@ offset safe/string u over umin { n }  n delete  addr $@len n - addr $!len ;
: $over  { c-addr u addr offset -- }  \ Write a string over the one in a variable, at an offset.
  offset u + addr $@len - 0 max  dup addr $+!len swap blank  c-addr addr $@ drop offset + u move ;
: $.  ( addr -- )  \ Print the string in a variable.
  $@ type ;
: $iter  { addr char xt -- }  \ Execute xt ( c-addr u -- ) on each piece between delimiters.
  addr $@  begin  dup  while  char $split 2>r xt execute 2r>  repeat  2drop ;
: $+slurp  ( fileid addr -- )  \ Append the rest of an open file to the string in a variable.
  >r slurp-fid  2dup r> $+!  drop free throw ;
: $slurp  ( fileid addr -- )  \ Store the rest of an open file in a variable.
  dup $free $+slurp ;
: $+slurp-file  ( c-addr u addr -- )  \ Append a whole file to the string in a variable.
  >r slurp-file  2dup r> $+!  drop free throw ;
: $slurp-file  ( c-addr u addr -- )  \ Store a whole file in a variable.
  >r slurp-file  2dup r> $!  drop free throw ;

private

variable receiver   \ the string variable that output goes to
: receive  ( c-addr u -- )  receiver @ $+! ;

\ `$tmp` takes turns among a few strings, so that one result can go into the next.
4 constant #temporaries
#temporaries cells buffer: temporaries
variable turn

public

: $exec  ( i*x xt addr -- j*x )  \ Execute xt, and append what it prints to the string in a variable.
  receiver @ action-of type action-of emit { outer typer emitter }
  receiver !  ['] receive is type  ['] emit-by-type is emit  catch
  outer receiver !  typer is type  emitter is emit  rethrow ;
: >string-execute  ( i*x xt -- j*x c-addr u )  \ Execute xt, and give what it prints on the heap.
  { | w^ text }  text ['] $exec catch  dup 0= if  text $@ save-mem rot  then  text $free  rethrow ;
: $tmp  ( i*x xt -- j*x c-addr u )  \ Execute xt, and give what it prints, for a while.
  >string-execute  1 turn +!  temporaries turn @ #temporaries mod th >r
  over swap r@ $!  free throw  r> $@ ;

: $substitute  { d: text -- c-addr u n }  \ Like `substitute`, into a new string on the heap.
  256 begin  dup allocate throw  text third 4 pick substitute  dup 0<  while  2drop drop free throw  2*  repeat
  2>r nip nip 2r> ;
: .substitute  ( c-addr u -- n )  \ Like `substitute`, and print the result.
  $substitute >r  2dup type  drop free throw  r> ;

;wordlists
