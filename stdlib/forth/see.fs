\ `see`: a definition's code, turned back into Forth.

wordlists: internal

defer see-literal  ( x -- )  \ Print a literal, with no blank after it.
:noname  ( x -- )  0 .r ;  is see-literal
defer see-local  ( xt slot -- )  \ Print a name for a local of a definition.

;wordlists

wordlists: internal wordlist

require see/layout.fs
require see/local-names.fs
require see/reader.fs
require see/flow.fs
require see/handlers.fs
require see/inlined.fs
require see/phrases.fs

: .code  ( -- )
  begin  .landings  cursor last-index <  while  .handler 0= if  .flow 0= if .phrase then  then  repeat
  cursor last-index = if
    cursor op@ [op] tail = if  cursor operand@ .call  then
    cursor op@ [op] branch = if  .flow drop  then
  then  false to line-due? ;
:noname  ( xt -- )  ['] .code read ;  is .body

: described?  ( xt -- flag )  name>help nip 0<> ;
: unbraced  ( c-addr u -- c-addr' u' )  2dup s" {:" string-prefix? if 2 else 1 then  tuck - swap /string 0 max ;
: .help  ( xt -- )  \ Locals that serve as the stack comment become one, as the code declares them.
  name>help dup if  2 spaces  then  2dup s" {" string-prefix? if
    2dup after-effect  2swap 2 pick - unbraced  ." (" type-safely ." )"
  then  type-safely ;
: empty?  ( xt -- flag )  >code code-extent swap - 2 = ;
: .defined  ( xt c-addr u -- )  2 pick >r .parsing  r> .help ;

: .colon  { xt -- }
  xt has-name? if  xt s" :" .defined  else  s" :noname" token  then
  indent  xt .body  xt empty? xt described? and if  new-line ." ;"  else  s" ;" glued  then
  xt inline-flag flag? if  s" inline" glued  then ;

\ The other defining words are known by the code that they lay down.

: data-size  { xt -- u }
  here  newest @ begin  dup xt <>  while  nip dup name>help drop swap older  repeat  drop  xt >body - ;
: .created  { xt -- }
  xt copy-length 1 = if
    xt  xt data-size cell 2 cells within if s" variable" else s" create" then  .defined exit
  then
  xt s" create" .defined  indent  s" does>" token
  xt body-start 1+ code@ operand code>xt .body  s" ;" glued ;
: .deferred  { xt -- }
  xt s" defer" .defined  xt defer@ { action }
  action ['] no-action =  action is-word? 0= or if exit then
  break  action has-name? if  action s" '" .parsing  else  action .colon  then  xt s" is" .parsing ;
: .value  { xt -- }
  xt >setter ul@ case
    ['] f! of  xt >body @ .float  s" fvalue"  endof
    ['] 2! of  xt >body 2@ swap see-literal space see-literal  s" 2value"  endof
    xt >body @ see-literal  s" value" rot
  endcase  xt -rot .defined ;

: .literal-word  { xt -- flag }
  cursor literal@ { x length }  true
  x xt >body = if
    xt deferred? if  xt .deferred exit  then
    xt >setter ul@ if  xt .value exit  then
    xt copy-length 1 =  cursor 1+ op@ [op] tail = or if  xt .created exit  then
  then
  xt copy-length length = if  x see-literal  xt s" constant" .defined exit  then
  drop false ;
: primitive?  ( -- flag )  \ Tell whether no older word has the instruction at the cursor.
  cursor op@ [op] lit-high >  cursor op@ [op] execute = or  cursor op@ [op] catch [op] lit within or
  cursor inlined-word nip 0= and ;
: .inline-word  { xt -- }
  cursor op@ [op] lit = if  xt .literal-word if exit then  then
  cursor op@ [op] host =  xt copy-length 1 = and if  xt s" import" .defined exit  then
  primitive? if  xt s" code" .defined  indent  s" ( built into the machine ) end-code" token exit  then
  xt .colon ;

: .traits  { xt -- }
  xt immediate-flag flag?  xt compile-only-flag flag? or  xt described? and  indentation 0= and if break then
  xt immediate-flag flag? if  s" immediate" token  then
  xt compile-only-flag flag? if  s" compile-only" token  then ;
: .definition  { xt -- }
  xt inline-flag flag? xt has-name? and if  xt [: subject .inline-word ;] read  else  xt .colon  then  xt .traits ;

public

: xt-see  ( xt -- )  \ Show the definition of xt as Forth.
  dup is-word? 0= if  s" xt-see needs an execution token" #bad-number throw-about  then
  dup @ 0= if  s" the definition is not finished" #bad-number throw-about  then
  ['] .definition laid-out cr ;
: name-see  ( nt -- )  \ Show the definition of a word as Forth.
  name>xt xt-see ;
: see  ( "name" -- )  \ Show the definition of a word as Forth.
  ' xt-see ;

;wordlists
