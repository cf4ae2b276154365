\ The defining words. Every word has code of its own; that of a constant or a variable is inline.

public

variable warnings  ( -- addr )  \ The variable that tells whether to warn of a redefinition.

: latestxt  ( -- xt )  \ The word defined last, with a name or without.
  last-xt @ ;
: latest  ( -- nt )  \ The named word defined last.
  last-name @ ;
: immediate  ( -- )  \ Make the last word run even while compiling.
  latestxt immediate-flag +flag ;
: compile-only  ( -- )  \ Make it an error to interpret the last word.
  latestxt compile-only-flag +flag ;
: inline  ( -- )  \ Have the last word copied into its callers. It must have no locals and no `exit`.
  latestxt >code code-extent 1- swap  dup code@ operand #unsupported and throw
  ?do  i code@ opcode [op] exit = #unsupported and throw  loop  latestxt inline-flag +flag ;

private

defer redefining  ( older xt -- )  \ Runs when a new word hides an older one in its wordlist.
' 2drop is redefining

264 scratch: chosen-name
8 scratch: name-chosen?

: anonymous-header  ( -- xt )  0 0 0 0 unlisted-header  dup last-xt ! ;
: named-header  { help help-length name length -- xt }
  name length current @ find-name-in  help help-length name length unlisted-header { hidden xt }
  xt current @ add-to-wordlist  xt last-xt !  xt last-name !
  hidden if  hidden xt redefining  then  xt ;
: header  ( "name" -- xt )  \ Start a word, named by the input or by `nextname`.
  name-chosen? @ 0= if  name-follows help-text 2swap named-header exit  then
  name-chosen? off  chosen-name @ if  0 0 chosen-name text@ named-header  else  anonymous-header  then ;

: inline{  ( xt -- )  dup mark-impure  dup inline-flag +flag  open-definition  before-definition off ;
: }inline  ( -- )  finish-code close-definition ;

public

: nextname  ( c-addr u -- )  \ Give the next word this name instead of one from the input.
  2dup check-name  chosen-name max-name text!  name-chosen? on ;
: create  ( "name" -- )  \ Define a word that gives the address of the data that follows it.
  header dup inline{  >body lit,  }inline ;
: constant  ( x "name" -- )  \ Define a word that gives x.
  >r header inline{  r@ lit,  }inline  r> ,  latestxt mark-pure ;
: import  ( "name" -- )  \ Define a word that calls the host word of the same name.
  >in @ name-follows 2>r >in !
  2r@ ['] import-index catch if  2r> #no-host-word throw-about  then  2rdrop
  header inline{  [op] host op,  }inline ;

private

\ An entry of the control-flow stack is three cells: the visible locals, a position and a tag.
\ Words take only entries with the tag that they expect, so a mismatch fails while compiling.

$c0de0001 constant colon-tag

: expect-tag  ( tag expected -- )  <> #mismatch and throw ;
: check-entry  ( locals position tag expected -- locals position )
  depth 4 < #mismatch and throw  expect-tag ;

24 scratch: before-header   \ a checkpoint
: start-colon  ( xt -- colon-sys )
  open-definition  before-header before-definition /checkpoint move  definition-start bookmark!
  state on  0 #open-definitions @ colon-tag ;
: check-colon  ( colon-sys -- )  colon-tag check-entry  #open-definitions @ expect-tag  drop  leaves @ 0 expect-tag ;
: end-colon  ( colon-sys -- )
  check-colon finish-code  effects? @ 0= if  this-xt @ mark-pure  then
  this-name @ dup hidden-flag -flag  last-xt !  close-definition ;

public

: :  ( "name" -- colon-sys )  \ Start a definition.
  before-header checkpoint!  header  dup hidden-flag +flag  start-colon ;
: :noname  ( -- xt colon-sys )  \ Start a definition without a name.
  before-header checkpoint!  anonymous-header dup start-colon ;
: ;  ( colon-sys -- )  \ End a definition.
  end-colon  #open-definitions @ if  this-name @ last-xt !  else  state off  then ; immediate compile-only
: [  ( -- )  \ Interpret what follows.
  state off ; immediate
: ]  ( -- )  \ Compile what follows.
  state on ;
: literal  ( x -- )  \ Compile x.
  lit, ; immediate compile-only
: '  ( "name" -- xt )  \ Find a word.
  name-follows found name>xt ;
: [']  ( "name" -- )  \ Compile the xt of a word.
  ' lit, ; immediate compile-only

private

: dual  ( -- )  immediate  latestxt dual-flag +flag ;
: execute-compiling  ( i*x xt -- j*x )  \ Have a dual word compile, even between [ and ].
  state @ >r  #open-definitions @ if state on then  execute  r> state ! ;
: compilation  ( nt -- xt xt' )  \ A word, and the xt that does what compiling it does.
  dup name>xt { nt xt }
  xt  nt immediate-flag flag? 0= if  ['] compile, exit  then
  xt dual-flag flag? if  ['] execute-compiling  else  ['] execute  then ;
: postpone-name,  ( nt -- )  compilation  dup ['] execute = if  drop  else  swap lit,  then  compile, ;
defer postpone-text  ( c-addr u -- )
: postpone-name  ( c-addr u -- )  found postpone-name, ;
' postpone-name is postpone-text
: [op]  ( "mnemonic" -- )  \ Compile an opcode from the instruction table.
  name-follows 2dup find-opcode  dup 0< if  drop #undefined throw-about  then  lit, 2drop ; immediate

public

: postpone  ( "name" -- )  \ Compile what compiling a word, a number or a string would do.
  name-follows postpone-text ; immediate compile-only
