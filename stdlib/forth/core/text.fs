\ Characters and strings in source text, and copying bytes in a known direction.

: cmove  ( from to u -- )  \ Copy bytes, the lowest first.
  >r  2dup swap - r@ u< 0= if  r> move exit  then
  r> bounds ?do  count i c!  loop  drop ;
: cmove>  ( from to u -- )  \ Copy bytes, the highest first.
  >r  2dup - r@ u< 0= if  r> move exit  then
  r> begin ?dup while  1- >r  over r@ + c@  over r@ + c!  r>  repeat  2drop ;

: char  ( "name" -- char )  \ The first character of a word.
  name-follows over swap printable-length 1 max code-point ;
: [char]  ( "name" -- )  \ Compile the first character of a word.
  char lit, ; immediate compile-only
: sliteral  ( c-addr u -- )  \ Compile a copy of a string.
  here lit, dup lit,  bytes, align ; immediate compile-only

private

: string  ( c-addr u -- c-addr' u | )  \ Compile a string, or give a copy that lasts.
  state @ if  postpone sliteral  else  save-mem  then ;
: check-counted  ( u -- u )  dup 255 u> #long-string and throw ;
: abort-if  ( flag c-addr u -- )  rot if error then 2drop ;
: skip-delimiters  ( char -- )
  begin  unparsed if  c@ over =  else  drop false  then  while  1 >in +!  repeat  drop ;

public

: s"  ( "text<quote>" -- c-addr u )  \ A string.
  '"' parse string ; dual
: c"  ( "text<quote>" -- c-addr )  \ A counted string.
  '"' parse check-counted  here lit,  dup c, bytes, align ; immediate compile-only
: ."  ( "text<quote>" -- )  \ Print a string.
  '"' parse  state @ if  postpone sliteral postpone type  else  type  then ; dual
: .(  ( "text<paren>" -- )  \ Print a string at once, even while compiling.
  ')' parse type ; immediate
: abort  ( -- )  \ Throw -1.
  #aborted throw ;
: abort"  ( flag "text<quote>" -- )  \ If the flag is true, throw -2 with this message.
  postpone s" postpone abort-if ; immediate compile-only
: word  ( char "<chars>text<char>" -- c-addr )  \ Parse up to a delimiter, into a counted string at `here`.
  dup bl = if  drop parse-name  else  dup skip-delimiters parse  then  check-counted
  tuck here 1+ swap move  dup here c!  bl swap here 1+ + c!  here ;

\ An escaped string is put together at `here`, and taken back once it is whole.

private

: next-char  ( -- char | -1 )  unparsed if  c@ 1 >in +!  else  drop -1  then ;
: digits  ( count radix -- u )  \ Parse a number of at most count digits.
  base @ >r base !  >r 0 0 unparsed r> min  over >r >number drop r> - >in +!  drop  r> base ! ;
: utf-8,  ( xchar n -- )  \ Append a character that takes n more bytes after its first.
  2dup 6 * rshift  over if  $ff80 2 pick rshift or  then  c,
  begin  ?dup  while  1-  2dup 6 * rshift $3f and $80 or c,  repeat  drop ;
: unicode,  ( xchar -- )
  dup $10ffff u> #malformed and throw  dup $7f >  over $7ff > +  over $ffff > +  negate utf-8, ;
: escape,  ( char -- )
  dup '0' '8' within if  drop -1 >in +!  3 8 digits c, exit  then
  case
    'a' of 7 endof   'b' of 8 endof   'e' of 27 endof  'f' of 12 endof
    'l' of 10 endof  'n' of 10 endof  'q' of '"' endof  'r' of 13 endof
    't' of 9 endof   'v' of 11 endof  'z' of 0 endof
    'm' of 13 c, 10 endof
    'x' of 2 16 digits endof
    'u' of  4 16 digits unicode, exit  endof
    'U' of  8 16 digits unicode, exit  endof
    dup
  endcase c, ;
: parse-escaped  ( "text<quote>" -- c-addr u )  \ The string lasts until data space is next used.
  here  begin  next-char dup '"' <> over 0< 0= and  while
    dup '\' = if  drop next-char escape,  else  c,  then
  repeat  drop
  here over -  dup negate allot ;

public

: s\"  ( "text<quote>" -- c-addr u )  \ A string with backslash escapes.
  parse-escaped string ; dual
