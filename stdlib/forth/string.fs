\ The String word set, and gforth's words for scanning and keeping strings.

require double.fs
require gforth/basics.fs

wordlists: internal wordlist

: leading-cells  ( c-addr1 u1 x -- c-addr2 u2 )  \ Drop the cells at the start that hold x.
  >r  begin  dup cell u< 0= while  over @ r@ = while  cell /string  repeat then  rdrop ;
: blank-cells  ( c-addr u1 -- c-addr u2 )  \ Drop the cells of spaces at the end.
  begin  dup cell >= while  2dup + cell - @ bl eightfold = while  cell -  repeat then ;

public

: blank  ( c-addr u -- )  \ Fill a string with spaces.
  bl fill ;
: -trailing  ( c-addr u1 -- c-addr u2 )  \ Drop the spaces at the end of a string.
  blank-cells  begin  dup while  2dup + 1- c@ bl = while  1-  repeat then ;
: skip  ( c-addr1 u1 char -- c-addr2 u2 )  \ Drop every char at the start of a string.
  >r  r@ $100 u< if  r@ eightfold leading-cells  then
  begin  dup while  over c@ r@ = while  1 /string  repeat then  rdrop ;

;wordlists

: str<  ( c-addr1 u1 c-addr2 u2 -- flag )  \ Does the first string sort before the second?
  compare 0< ;
: capscompare  ( c-addr1 u1 c-addr2 u2 -- n )  \ Like compare, ignoring ASCII case.
  { a1 u1 a2 u2 }
  u1 u2 min 0 ?do
    a1 i + c@  a2 i + c@ <> if
      a1 i + c@ toupper  a2 i + c@ toupper -  dup if  sgn unloop exit  then  drop
    then
  loop  u1 u2 - sgn ;
: search  ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )  \ Skip to where the second string starts in the first.
  { text u pattern length }
  length 0= if  text u true exit  then
  text u length - 1+ 0 max bounds ?do
    i c@ pattern c@ = if  i length pattern length str= if  i text u + over - true unloop exit  then  then
  loop  text u false ;

: place  ( c-addr1 u c-addr2 -- )  \ Store a string as a counted string.
  2dup 2>r  1+ swap move  2r> c! ;
: +place  ( c-addr1 u c-addr2 -- )  \ Append a string to a counted string.
  2dup 2>r  count + swap move  2r> dup c@ rot + swap c! ;
: string,  ( c-addr u -- )  \ Append a counted string to the dictionary, and align.
  here over 1+ allot  place  align ;
: s,  ( c-addr u -- )  \ Append a counted string to the dictionary, as `string,` does.
  string, ;
: mem,  ( addr u -- )  \ Append bytes to the dictionary.
  here swap dup allot move ;
: ,"  ( "text<quote>" -- )  \ Append the text to the dictionary as a counted string.
  '"' parse string, ;

: extend-mem  ( c-addr1 u1 u -- c-addr c-addr2 u2 )  \ Grow a heap string by u bytes, which start at c-addr.
  over + >r  swap r@ resize throw  tuck + swap  r> ;
: append  ( c-addr1 u1 c-addr2 u2 -- c-addr u )  \ Append the second string to the first, which is on the heap.
  { text length }  length extend-mem  rot text swap length move ;
: s+  ( c-addr1 u1 c-addr2 u2 -- c-addr u )  \ Join two strings into a new one on the heap.
  2swap save-mem 2swap append ;

wordlists: internal wordlist

\ Each substitution is a word whose body holds its text as a heap string.
wordlist constant substitutions

: find-substitution  ( c-addr u -- addr | 0 )
  dup if  substitutions search-wordlist if  >body  else  0  then  else  nip  then ;
: new-substitution  ( c-addr u -- addr )
  nextname  get-current  substitutions set-current  create  set-current  here 0 , 0 , ;

2variable room      \ What is left of the buffer that substitute fills.
variable overflow?

: put  ( c-addr u -- )
  dup room @ u> if  2drop  overflow? on  exit  then
  tuck room 2@ drop swap move  room 2@ rot /string room 2! ;
: put-until-%  ( c-addr1 u1 -- c-addr2 u2 )
  2dup '%' scan  2swap 2 pick - put ;
: put-name  ( c-addr u -- count )  \ The name has its two delimiters.
  dup 2 = if  1- put 0 exit  then
  2dup 1 /string 1- find-substitution ?dup if  nip nip 2@ put 1  else  put 0  then ;
: put-substitution  ( c-addr1 u1 -- c-addr2 u2 count )  \ The string starts with a delimiter.
  2dup 1 /string '%' scan  dup 0= if  2swap put 0 exit  then
  1 /string  2swap 2 pick - put-name ;
: overlap?  ( c-addr1 u1 c-addr2 u2 -- flag )
  bounds 2swap bounds  -rot u< -rot u> and ;

public

: replaces  ( c-addr1 u1 c-addr2 u2 -- )  \ Have `substitute` put the first string for the name in the second.
  2swap save-mem 2swap
  2dup find-substitution ?dup if  nip nip  dup cell+ @ free throw  else  new-substitution  then  2! ;
: substitute  ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )  \ Copy a string to a buffer, and count the %names% replaced.
  { buffer size }  2dup buffer size overlap? overflow? !  buffer size room 2!
  overflow? @ if  drop 0  then
  0 >r  begin  put-until-%  dup while  put-substitution r> + >r  repeat  2drop
  buffer size room @ -  r>  overflow? @ if  drop #substitute-failed  then ;
: unescape  ( c-addr1 u1 c-addr2 -- c-addr2 u2 )  \ Copy a string with each % doubled.
  dup 2swap bounds ?do
    i c@ '%' = if  '%' over c! 1+  then  i c@ over c! 1+
  loop  over - ;

;wordlists
