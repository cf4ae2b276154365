\ From trees to Forth: variables. In the files that make Forth, a word that ends in a comma compiles something.
\
\ A variable that only its own dfn mentions is a Forth local. One that other code can see is a box.
\ Its owner saves the old value and puts it back on leaving, so each level of a recursion has its own.

require apl/read/exports.fs
require apl/runtime/exports.fs

wordlists: arrays array/lists apl-translator apl/translate/

: box,     ( box -- )  dup box>symbol named-literal, ;
: symbol,  ( symbol -- )  dup named-literal, ;

: scope-literal,  ( scope -- )  scope-copy s" scope" symbol named-literal, ;

: claimed,  { box -- }
  s" outer-" box box>symbol spelling joined symbol named-slot { slot }
  box box, postpone claim  slot slot!,  box slot cons this-scope >saved push ;

: new-box  ( symbol -- box )  0 swap 0 #box #array node  dup claimed, ;

: restore-boxes,  ( -- )
  this-scope >saved @  [: dup tail slot@,  head box, postpone release ;] for-all ;

: shared?  { symbol -- f }
  this-scope >shared @ symbol holds?  symbol argument? 0= and  this-scope >open? @ or ;

\ What ⍎ names inside a dfn is the session's until that dfn ends.
: session-name,  ( symbol -- )  this-scope session = if  drop  else  symbol, postpone localise  then ;

: slot-variable  ( symbol -- variable )  named-slot #slot #array leaf ;

: new-variable  { symbol -- variable }
  global? if  symbol session-name,  symbol variable-node exit  then
  symbol shared? if  symbol new-box  else  symbol slot-variable  then ;

: fetch,  { variable -- }
  variable node-kind case
    #slot   of  variable slot>number slot@,  endof
    #box    of  variable box, postpone @  endof
    #global of  variable global>symbol symbol, postpone @  endof
    #system of  variable mark,  variable system>fetch compile,  endof
  endcase ;

: store,  { variable -- }
  variable node-kind case
    #slot   of  variable slot>number slot!,  endof
    #box    of  variable box, postpone !  endof
    #global of  variable global>symbol symbol, postpone assign  endof
    #system of  variable mark,  variable system>store compile,  endof
    s" only a variable can be changed" #syntax variable node-place fault,
  endcase ;

: variable?  ( node|0 -- f )  dup #slot kind?  swap #box kind? or ;

\ The variable of that name in the current scope, made now if there is none.
: own-variable  { symbol -- variable }
  symbol this-scope bound-in  dup variable? if  exit  then  drop
  symbol new-variable  dup symbol bind-name ;

\ The variable that a name stands for, in whichever scope.
: variable-of  ( node -- variable )
  dup #name kind? if  name>symbol  dup meaning ?dup if  nip  else  variable-node  then  then ;

: temporary,  ( -- slot )  s" part" symbol slot-variable  dup store, ;   \ Takes the value.

;wordlists
