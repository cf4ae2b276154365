\ Straight code back into words: calls, literals, strings and locals.

defer .body  ( xt -- )  \ Show the code of a definition that is inside the one being read.

8 constant max-readings

: .word-name  ( nt -- )  name>string token ;
: .parsing  ( nt c-addr u -- )  \ Show a parsing word and the name that it takes.
  token  name>string glued ;
: has-name?  ( xt -- flag )  name>string nip 0<> ;

: .quotation  { xt -- }
  xt subject = if  s" [ latestxt ] literal" token exit  then
  xt being-read?  xt @ 0= or  readings max-readings >= or if  gap xt . ." ( an xt )" exit  then
  column full-line 2/ > if break then
  s" [:" token  xt .body  s" ;]" token ;
: .xt  ( xt -- )  dup has-name? if  s" [']" .parsing  else  .quotation  then ;
: .call  { index -- }
  index subject >code = if  s" recurse" token exit  then
  index code>xt { xt }
  xt 0= if  gap ." ( a call of code " index . ." )" exit  then
  xt has-name? 0= if  xt .quotation  s" execute" token exit  then
  xt immediate-flag flag? if  xt s" postpone" .parsing  else  xt .word-name  then ;

\ Strings. Their text lies in data space, after the header of their definition.

: own-text?  ( c-addr u -- flag )
  over subject 1+ here 1+ within  over here u< and  -rot + here <= and ;
: plain?  { c-addr u -- flag }
  begin u while
    c-addr u printable-length  c-addr c@ '"' <> and  ?dup 0= if false exit then
    c-addr u rot /string to u to c-addr
  repeat  true ;
: .escape  { char -- }
  char '"' = char '\' = or if  '\' emit char emit exit  then
  char 10 = if  ." \n" exit  then
  ." \x"  hex char 0 <# # # #> decimal type ;
: .escaped  { c-addr u -- }
  begin u while
    c-addr u printable-length  c-addr c@ dup '"' <> swap '\' <> and and { n }
    n if  c-addr n type  else  c-addr c@ .escape  then
    c-addr u n 1 max /string to u to c-addr
  repeat ;
: .quoted  ( c-addr u opening u2 -- )  token space type '"' emit ;
: .string  { c-addr u -- }
  2 advance
  c-addr u plain? 0= if  s\" s\\\"" token space  c-addr u .escaped  '"' emit exit  then
  cursor ['] type follows ?dup if  advance  c-addr u s\" .\"" .quoted exit  then
  cursor ['] abort-if follows ?dup if  advance  c-addr u s\" abort\"" .quoted exit  then
  c-addr u s\" s\"" .quoted ;
: counted?  ( x -- flag )  dup 1 own-text? if  count 2dup own-text? -rot plain? and  else  drop false  then ;

\ Numbers.

17 constant float-digits
float-digits 8 + buffer: mantissa

: float-text  ( n -- c-addr u ) ( F: r -- )  \ Spell a float with n digits.
  { n }  mantissa n represent drop { exponent negative? }
  <#  exponent 1- ?dup if  dup abs 0 #s 2drop sign  then  'e' hold
  n 1 > if  mantissa 1+ n 1- holds  '.' hold  then  mantissa c@ hold  negative? sign  0 0 #> ;
: .float  { bits -- }
  float-digits 1+ 1 do
    bits bits>f i float-text  2dup >float if  f>bits bits = if  token unloop exit  then then  2drop
  loop  gap bits . ." bits>f" ;

: literal@  { index -- x n }  \ A literal, and its length in instructions.
  index operand@  index 1+ [op] lit-high op-follows?
  if  $ffffffff and  index 1+ operand@ 32 lshift or  2  else  1  then ;

: .setting  { xt -- flag }  \ Show `to`, `is` or `action-of`, if the address of xt's body is used so.
  xt >setter ul@ 0= if false exit then
  cursor 1+ xt >setter ul@ follows ?dup if
    1+ advance  xt  xt deferred? if s" is" else s" to" then  .parsing  true exit
  then
  xt deferred?  cursor 1+ [op] @ op-follows? and  dup if  2 advance  xt s" action-of" .parsing  then ;
: .token-literal  { xt -- }
  cursor 1+ ['] set-does follows  cursor 2 + last-index = and if
    break s" does>" token  xt .body  2 advance exit
  then
  cursor 1+ ['] compile, follows  xt has-name? and  xt immediate-flag flag? 0= and
  ?dup if  advance  xt s" postpone" .parsing  else  xt .xt  then  1 advance ;
: .literal  ( -- )
  cursor literal@ { x length }
  cursor length + [op] bits>f op-follows? if  x .float  length 1+ advance exit  then
  x is-word? if  x .token-literal exit  then
  x cell - is-word? if  x cell - .setting if exit then  then
  cursor 1+ [op] lit op-follows? if  x cursor 1+ operand@  2dup own-text? if  .string exit  then  2drop  then
  x counted? if  x count s\" c\"" .quoted  else  gap x see-literal  then  length advance ;

\ Locals. The first store declares one.

: storer  ( slot -- addr )  cells reading reading-locals @ + ;
: .local  ( slot -- )  subject swap see-local ;
: declares?  ( index slot -- flag )
  dup 0< if  2drop false exit  then
  2dup swap operand@ =  swap storer @ 0= and  swap [op] local! op-follows? and ;
: by-address?  { slot -- flag }
  false  last-index cursor ?do  i op@ [op] local =  i operand@ slot = and or  loop ;
: .declared  { slot -- }  slot by-address? if  s" w^" glued  then  space slot .local  [op] ! slot storer ! ;
: .declaration  { slot -- }
  1 begin  dup cursor +  over negate slot +  declares?  while  1+  repeat { n }
  s" {" token  slot 1+ dup n - do  i .declared  loop  s" }" glued  n advance ;
: .local-store  { slot -- }
  slot storer @ if  s" to" token space slot .local  1 advance  else  slot .declaration  then ;

: specifier  ( opcode -- c-addr u )  [op] f! = if  s" f:"  else  s" d:"  then ;
: fetches?  { op store -- flag }
  op [op] f@ = store [op] f! = and  op [op] 2@ = store [op] 2! = and  or ;
: .local-address  { slot -- }
  cursor 1+ op@ { op }  slot storer @ { store }
  store 0= if  op slot storer !  s" {" token  op specifier glued  space slot .local  s" }" glued  2 advance exit  then
  store [op] ! = if  gap slot .local  1 advance exit  then
  op store fetches? if  gap slot .local  2 advance exit  then
  op store = if  s" to" token  2  else  s" addr" token  1  then  advance  space slot .local ;

: .instruction  ( -- )
  cursor operand@ { n }
  cursor op@ case
    [op] lit    of  .literal exit  endof
    [op] local! of  n .local-store exit  endof
    [op] local  of  n .local-address exit  endof
    [op] local@ of  gap n .local  endof
    [op] call   of  n .call  endof
    [op] tail   of  n .call  s" exit" token  endof
    [op] exit   of  s" exit" token  endof
    gap ." [ " cursor instruction@ . ." instruction, ]"
  endcase  1 advance ;

: in-a-loop  ( xt -- xt' )  \ The name that a word goes by in a counted loop.
  loop-end if
    dup ['] r@ = if  drop ['] i  then  dup ['] 2rdrop = if  drop ['] unloop  then
  then ;
: just-a-literal?  { n -- flag }  \ An xt reads better than a constant that holds it.
  n 1 = cursor op@ [op] lit = and if  cursor operand@ is-word?  else  false  then ;
: .phrase  ( -- )
  cursor inlined-word { xt n }
  n 0=  n just-a-literal? or if  .instruction  else  xt in-a-loop .word-name  n advance  then ;
