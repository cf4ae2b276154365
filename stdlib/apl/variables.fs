\ From trees to Forth: variables. In the files that make Forth, a word that ends in a comma compiles something.
\
\ A variable that only its own dfn mentions is a Forth local. One that other code can see is a box.
\ Its owner saves the old value and puts it back on leaving, so each level of a recursion has its own.

require parser.fs
require runtime.fs

wordlists: arrays array/lists apl-translator

: box,     ( box -- )  dup box>symbol address, ;
: symbol,  ( symbol -- )  dup address, ;

: scope-literal,  ( scope -- )  scope-copy s" scope" symbol address, ;

: claimed,  { box -- }
  s" outer-" box box>symbol spelling joined symbol named-slot { slot }
  box box, postpone claim  slot slot!,  box slot cons scope >saved push ;

: new-box  ( symbol -- box )  0 swap 0 #box #array node  dup claimed, ;

: restore-boxes,  ( -- )
  scope >saved @  [: dup tail slot@,  head box, postpone release ;] for-all ;

: shared?  { symbol -- f }
  scope >shared @ symbol holds?  symbol argument? 0= and  scope >open? @ or ;

\ What ⍎ names inside a dfn is the session's until that dfn ends.
: session-name,  ( symbol -- )  scope session = if  drop  else  symbol, postpone localise  then ;

: slot-variable  ( symbol -- variable )  named-slot #slot #array leaf ;

: new-variable  { symbol -- variable }
  global? if  symbol session-name,  symbol variable-node exit  then
  symbol shared? if  symbol new-box  else  symbol slot-variable  then ;

: fetch,  { variable -- }
  variable kind case
    #slot   of  variable slot>number slot@,  endof
    #box    of  variable box, postpone @  endof
    #global of  variable global>symbol symbol, postpone @  endof
    #system of  variable mark,  variable system>fetch compile,  endof
  endcase ;

: store,  { variable -- }
  variable kind case
    #slot   of  variable slot>number slot!,  endof
    #box    of  variable box, postpone !  endof
    #global of  variable global>symbol symbol, postpone assign  endof
    #system of  variable mark,  variable system>store compile,  endof
    s" only a variable can be changed" #syntax variable place fault,
  endcase ;

: variable?  ( node|0 -- f )  dup #slot kind?  swap #box kind? or ;

\ The variable of that name in the current scope, made now if there is none.
: own-variable  { symbol -- variable }
  symbol scope bound-in  dup variable? if  exit  then  drop
  symbol new-variable  dup symbol bind-name ;

\ The variable that a name stands for, in whichever scope.
: variable-of  ( node -- variable )
  dup #name kind? if  name>symbol  dup meaning ?dup if  nip  else  variable-node  then  then ;

: temporary,  ( -- slot )  s" part" symbol slot-variable  dup store, ;   \ Takes the value.

;wordlists
