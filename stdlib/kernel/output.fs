\ Text and numbers out.

public

1 constant stdin   ( -- fileid )  \ Standard input.
2 constant stdout  ( -- fileid )  \ Standard output.
3 constant stderr  ( -- fileid )  \ Standard error.
2 value outfile-id  ( -- fileid )  \ The file that `type` writes to.
variable out  ( -- addr )  \ The variable that counts the bytes printed since the last `cr`.

defer type  ( c-addr u -- )  \ Print a string.
defer emit  ( char -- )  \ Print one byte.

private
8 scratch: one-character
: character>string  ( char -- c-addr 1 )  one-character c!  one-character 1 ; inline
: emit-by-type  ( char -- )  character>string type ;
: type-spaces  { n -- }  begin  n 0> while  s"                                 " n min  n over - to n  type  repeat ;
public

: (type)  ( c-addr u -- )  \ Write a string to `outfile-id`: what `type` does at first.
  dup out +!  outfile-id write-file throw ;
: (emit)  ( char -- )  \ Write one byte to `outfile-id`.
  character>string (type) ;
' (type) is type
' emit-by-type is emit

: cr  ( -- )  \ Start a new line.
  10 emit-by-type  out off ;
: space  ( -- )  \ Print a space.
  bl emit ;
: spaces  ( n -- )  \ Print n spaces.
  ['] emit cell+ @ ['] emit-by-type = if  type-spaces  else  0 max 0 ?do space loop  then ;
: outfile-execute  ( i*x xt fileid -- j*x )  \ Execute xt with its output going to a file.
  outfile-id >r  to outfile-id  catch  r> to outfile-id  rethrow ;
: >stderr  ( i*x xt -- j*x )  \ Execute xt with its output going to standard error.
  stderr outfile-execute ;

\ Numbers are built from the right, in the space that ends at pad.

variable base  ( -- addr )  \ The radix in which numbers are read and printed.

layout pad  ( -- addr )  \ 64 KiB of working space that the system leaves alone.

private
layout /pad
1024 constant /hold
: hold-area  ( -- addr )  pad /hold - ; inline
8 scratch: held
8 scratch: picture-end

: radix  ( -- u )  base @  dup 2 - 35 u> if  s" base must be from 2 to 36" #bad-number throw-about  then ;
: >digit  ( u -- char )  dup 9 > 7 and + '0' + ;

public

: decimal  ( -- )  \ Read and print numbers in base 10.
  10 base ! ;
: <#  ( -- )  \ Start the picture of a number.
  pad held !  pad picture-end ! ;
: hold  ( char -- )  \ Put a character in front of the picture.
  held @ 1-  dup hold-area < #long-picture and throw  dup held !  c! ;
: #  ( ud -- ud' )  \ Put the lowest digit in front of the picture.
  dup if  0 radix um/mod  else  0  then >r  radix um/mod swap >digit hold  r> ;
: #s  ( ud -- 0 0 )  \ Put all the digits in front of the picture.
  over 0< over or  base @ 10 <> or if  begin  # 2dup or 0=  until exit  then
  swap begin  10 /mod swap '0' + hold  dup 0=  until ;   \ dividing by a constant is far quicker
: sign  ( n -- )  \ Put a minus in front of the picture if n is negative.
  0< if '-' hold then ;
: #>  ( ud -- c-addr u )  \ End the picture, and give its text.
  2drop  held @ picture-end @ over - ;
: <<#  ( -- )  \ Start the picture of a number without disturbing the one in hand.
  picture-end @ held @ -  dup 8 rshift hold hold  held @ picture-end ! ;
: #>>  ( -- )  \ Go back to the picture that `<<#` set aside.
  picture-end @  dup pad = #long-picture and throw  dup 2 + dup held !  swap uw@ + picture-end ! ;
: d.r  ( d width -- )  \ Print a double at the right of a field.
  >r  tuck dabs <<# #s rot sign #> #>>  r> over - spaces type ;

private

: .digits  ( u -- )  0 10 um/mod ?dup if  recurse  then  '0' + emit ;
: .decimal  ( n -- )  \ This needs neither `base` nor a picture, so that a report can always use it.
  dup 0< if  '-' emit  then  abs .digits ;

\ Text from a file may hold anything, and only printable UTF-8 may reach the terminal.

: sequence-length  { lead -- n }
  lead $c2 $e0 within 2 and  lead $e0 $f0 within 3 and or  lead $f0 $f5 within 4 and or ;
: well-formed?  { c-addr u n -- flag }
  n 0= n u > or if false exit then
  n 1 ?do  c-addr i + c@ continuation? 0= if false unloop exit then  loop  true ;
: printable-length  { c-addr u -- n }  \ The size of the first character, or 0 if it is unsafe.
  c-addr c@ bl 127 within if 1 exit then
  c-addr c@ sequence-length { n }
  c-addr u n well-formed? 0= if 0 exit then
  c-addr c@ $c2 =  c-addr 1+ c@ $a0 <  and 0= n and ;
: type-safely  { c-addr u -- }  \ Print text, with ? for each control code or stray byte.
  begin u 0> while
    c-addr u printable-length { n }
    n if  c-addr n type  else  c-addr c@ 9 = if bl else '?' then emit  then
    c-addr u n 1 max /string to u to c-addr
  repeat ;
: columns  ( c-addr u -- n )  \ The number of characters that type-safely prints.
  0 -rot  begin dup 0> while  2dup printable-length 1 max /string  rot 1+ -rot  repeat  2drop ;
