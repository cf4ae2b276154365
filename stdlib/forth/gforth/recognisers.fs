\ What gforth makes of a word that is in no wordlist, and postponing all that can be compiled.

require compiler.fs
require values.fs

wordlists: internal wordlist

\ A recogniser takes the word. It gives 0, or else values and a translation, which holds what to do
\ with them when interpreting, when compiling and when postponing.

0  field: >interpreting  field: >compiling  field: >postponing  drop
: translation:  ( xt1 xt2 xt3 "name" -- )  create  rot , swap , , ;

: postpone-local  { local -- }
  local fetcher ['] action@ = if  local address,  postpone @  postpone compile, exit  then
  local compile,  local fetcher case
    ['] f@ of  postpone flit,  endof
    ['] 2@ of  postpone 2lit,  endof
    ['] @ of  postpone lit,  endof
    local name>string #bad-name throw-about
  endcase ;

[: check-interpretable execute ;]  [: name>compile execute ;]  [: dup local? if postpone-local else postpone-name, then ;]
translation: a-name
' noop  ' lit,  [: lit, postpone lit, ;]  translation: a-cell
' noop  ' 2lit,  [: 2lit, postpone 2lit, ;]  translation: a-double
' save-mem  ' slit,  [: slit, postpone slit, ;]  translation: a-string
' getenv  [: slit, postpone getenv ;]  [: slit, [: slit, postpone getenv ;] compile, ;]  translation: a-setting
' execute-parsing dup  [: >r slit, r> lit, postpone execute-parsing ;]  translation: a-phrase

: between?  { c-addr u prefix length last -- c-addr' u' true | false }
  c-addr u prefix length string-prefix?  u length > and  c-addr u + 1- c@ last = and
  dup if  c-addr u length /string 1- rot  then ;
: known?  ( c-addr u -- nt true | false )  find-name dup if true then ;

: rec-string  ( c-addr u -- c-addr' u' translation | 0 )  \ "text"
  drop dup c@ '"' <> if  drop 0 exit  then
  1+ source drop - >in !  parse-escaped
  source drop >in @ + 1- c@ '"' <>  unparsed if  c@ blank? 0= or  else  drop  then
  if  s" a string must end with a quote and a space" error  then  a-string ;
: rec-tick  ( c-addr u -- x translation | 0 )  \ `name for its xt, and ``name for its nt
  '`' skip-char 0= if  2drop 0 exit  then
  '`' skip-char >r  find-name dup if  r@ 0= if name>xt then  a-cell  then  rdrop ;
: rec-body  ( c-addr u -- addr translation | 0 )  \ <name> and <name+offset>
  s" <" '>' between? 0= if 0 exit then
  2dup find-name ?dup if  nip nip >body a-cell exit  then
  2dup '+' scan  2swap third - find-name { nt }
  1 /string 0 max s>number? nip nt and if  nt >body + a-cell  else  drop 0  then ;
: rec-setting  ( c-addr u -- c-addr' u' translation | 0 )  \ ${NAME}
  s" ${" '}' between? a-setting and ;
: changer  ( char -- xt | 0 )
  case  '-' of ['] to endof  '+' of ['] +to endof  '=' of ['] is endof
    '@' of ['] action-of endof  [char] ' of ['] addr endof  0 swap  endcase ;
: rec-to  { c-addr u -- c-addr' u' xt translation | 0 }  \ ->name +>name =>name @>name '>name
  u 2 >  c-addr 1+ c@ '>' = and  c-addr c@ changer and { xt }
  xt 0= if 0 exit then  c-addr u 2 /string  2dup find-name if  xt a-phrase  else  2drop 0  then ;
: vocabulary?  ( nt -- flag )  dup ['] forth =  swap dup >body @ =  or ;
: find-inside  { c-addr u wid -- nt | 0 }  \ A wid of 0 stands for the search order.
  c-addr u  wid if  wid find-name-in  else  find-name  then ;
: find-scoped  { c-addr u wid -- nt | 0 }
  c-addr u ':' scan { rest length }  length 2 < if 0 exit then
  c-addr u length - wid find-inside  dup if  dup vocabulary? and  then  dup 0= ?exit
  dup ['] forth = if  drop forth-wordlist  else  >body  then  to wid
  rest length 1 /string  2dup wid find-name-in ?dup if  nip nip  else  wid recurse  then ;
: rec-scope  ( c-addr u -- nt translation | 0 )  \ vocabulary:name
  0 find-scoped dup if a-name then ;
: rec-root  ( c-addr u -- nt translation | 0 )  \ The library needs `wordlists:` whatever the user's search order is.
  ['] root >body find-name-in  users-source? 0= and  dup if a-name then ;

create recognisers  ' rec-string , ' rec-tick , ' rec-to , ' rec-body , ' rec-setting , ' rec-scope , ' rec-root ,
here constant recognisers-end

: recognise  { c-addr u -- i*x translation | 0 }
  recognisers-end recognisers do  c-addr u i perform ?dup if unloop exit then  cell +loop  0 ;

action-of other-literal constant float-literal
:noname  ( c-addr u -- flag )
  2dup 2>r float-literal execute if  2rdrop true exit  then
  2r> recognise dup if  state @ if >compiling then  perform true  then ;  is other-literal

: postpone-word  { c-addr u -- }
  c-addr u known? if  a-name
  else  c-addr u s>number? if  dpl @ 0< if  drop a-cell  else  a-double  then
  else  2drop  c-addr u float-literal execute if  postpone flit, exit  then
    c-addr u recognise  dup 0= if  c-addr u #undefined throw-about  then
  then then  >postponing perform ;
' postpone-word is postpone-text

public

: ]]  ( "words [[" -- )  \ Postpone all up to `[[`.
  begin  next-word s" [[" word? 0=  while  postpone-word  repeat  2drop ; immediate compile-only
: [[  ( -- )  \ End what `]]` began.
  #mismatch throw ; immediate compile-only

;wordlists
