\ Help with an error: what to do about its cause, and the words that were running.

private

128 constant max-backtrace
0 value system-end   \ where the code of the plain system ends

: running-word  ( level -- xt | 0 )
  backtrace@ dup 0 code-here within if  code-extent drop code>xt  else  drop 0  then ;
: helper?  ( xt -- flag )  dup >wordlist ul@  swap system-word? if  forth-wordlist <>  else  internal =  then ;
: worth-showing?  { xt -- flag }  xt helper?  xt inline-flag flag? or  xt ['] error = or  0= ;
: .caller  ( xt -- )  cr ."   in " name>string ?dup if  type-safely  else  drop ." :noname"  then ;
: levels  ( -- n )  \ Up to the outermost word of the user's own that the text interpreter ran.
  0  max-backtrace 0 do
    i running-word ['] interpret = if leave then
    i backtrace@ system-end code-here within if  drop i 1+  then
  loop ;
: .backtrace  ( -- )
  0 { last }  levels 0 ?do
    i running-word { xt }
    xt 0<> xt last <> and if  xt worth-showing? if xt .caller then  xt to last  then
  loop ;

\ The VM carries only a few of the library's files, and knows the names of the others.
: in-the-assembler?  ( c-addr u -- flag )  read-library 0<> and  swap free drop ;
: .how-to-get  ( c-addr u -- )
  2dup in-the-assembler? 0= if  2drop exit  then
  cr ."   this file is part of the library, which only glider-asm holds"
  cr ."   `glider-asm run` gives a prompt that can load it, and `glider-asm build " type ."  -o FILE.img` an image" ;

: .advice  { n -- }
  n cause-of  dup 0<> n and case
    #undefined of  .suggestion  endof
    #not-found of  .how-to-get  endof
    nip nip
  endcase ;

:noname  ( n -- )  .advice .backtrace ;  is .hints

: .redefinition  ( c-addr u -- )  .place ." warning: redefined " type-safely cr ;
:noname  { older xt -- }
  warnings @ 0<>  outside-library? and  older extension-flag flag? 0= and if
    xt name>string ['] .redefinition >stderr
  then ;  is redefining
warnings on

: require-extensions  ( "name" -- )  \ Like `require`, and mark each word of the file.
  newest @ >r  require
  newest @  begin  dup r@ <>  while  dup extension-flag +flag  older  repeat  rdrop drop ;
' out extension-flag +flag

public
