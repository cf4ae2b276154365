\ gforth's words for names, defining words and macros.

require forth/double.fs
require forth/float.fs
require forth/tools.fs

wordlists: internal wordlist

public

: parse-word  ( "name" -- c-addr u )  \ Parse the next word of the line, as `parse-name` does.
  parse-name ;
: name  ( "name" -- c-addr u )  \ Parse the next word of the line, as `parse-name` does.
  parse-name ;
: defined  ( "name" -- flag )  \ Tell whether a word exists.
  postpone [defined] ;
: string-parse  { delimiter length -- c-addr u }  \ Parse up to a string.
  unparsed over swap  delimiter length search 0= if  + dup  else  drop dup length +  then
  source drop - >in !  over - ;
: \g  ( "text" -- )  \ Skip the rest of the line.
  postpone \ ; immediate

: lastxt  ( -- xt )  \ The word defined last, as `latestxt` gives it.
  latestxt ;
: name>int  ( nt -- xt )  \ The xt that interpreting a word executes.
  name>xt ;
: name?int  ( nt -- xt )  \ Like `name>int`, and throw if the word is compile-only.
  check-interpretable name>xt ;
: name>comp  ( nt -- xt xt' )  \ A word, and the xt that compiles it.
  name>compile ;
: >name  ( xt -- nt | 0 )  \ The word with this xt, if it has a name.
  newest @  begin  2dup u<  while  older  repeat
  over = if  dup >length c@ 0<> and  else  drop 0  then ;
: xt>name  ( xt -- nt )  \ The word with this xt, with a name or without.
  ; inline
: latestnt  ( -- nt )  \ The word defined last, with a name or without.
  latestxt ;
: make-latest  ( nt -- )  \ Make a word the one that `immediate` and its like change.
  last-xt ! ;
: immediate?  ( nt -- flag )  \ Tell whether a word runs even while compiling.
  immediate-flag flag? ;
: compile-only?  ( nt -- flag )  \ Tell whether it is an error to interpret a word.
  compile-only-flag flag? ;
: look  ( xt -- nt flag )  \ The word with this xt, and whether it has a name.
  >name dup 0<> ;
: id.  ( nt -- )  \ Print the name of a word, and a space.
  name>string type space ;
: .id  ( nt -- )  \ Print the name of a word, and a space.
  id. ;
: .name  ( nt -- )  \ Print the name of a word, and a space.
  id. ;
: body>  ( addr -- xt )  \ The word whose data is at this address.
  cell - ; inline
: sfind  ( c-addr u -- 0 | xt 1 | xt -1 )  \ Look for a name in the search order; 1 means immediate.
  find-name dup if  with-immediacy  then ;

: noname  ( -- )  \ Give the next word no name; `latestxt` finds it.
  0 0 nextname ;
: alias  ( xt "name" -- )  \ Define another name for an xt.
  header swap make-alias ;
: restrict  ( -- )  \ Make it an error to interpret the last word.
  compile-only ;
: reveal  ( -- )  \ Let the word that is being defined be found.
  latest hidden-flag -flag ;
: recursive  ( -- )  \ Let the word that is being defined call itself by name.
  reveal ; immediate compile-only
: interpret/compile:  ( xt1 xt2 "name" -- )  \ Define a word that executes xt1 when interpreted and xt2 when compiled.
  create dual swap , ,  does>  state @ if  cell+  then  perform ;
: user  ( "name" -- )  \ Define a variable; there is only one task.
  variable ;
: avariable  ( "name" -- )  \ Define a variable that holds an address.
  variable ;
: aconstant  ( addr "name" -- )  \ Define a constant that is an address.
  constant ;
: avalue  ( addr "name" -- )  \ Define a value that is an address.
  value ;
: a,  ( addr -- )  \ Append an address to data space.
  , ;
: a!  ( addr1 addr2 -- )  \ Store an address.
  ! ; inline

: defers  ( "name" -- )  \ Compile the action that a deferred word has now.
  settable defer@ compile, ; immediate compile-only
: what's  ( "name" -- xt )  \ The action of a deferred word, as `action-of` gives it.
  [compile] action-of ; dual
: [is]  ( "name" -- )  \ Compile setting the action of a deferred word.
  postpone is ; immediate compile-only
: <is>  ( xt "name" -- )  \ Set the action of a deferred word at once.
  settable defer! ;

: set-does>  ( xt -- )  \ Make the last word give its body to xt.
  >r latestxt inline{  latestxt >body lit,  r> compile,  }inline ;
: set-optimizer  ( xt -- )  \ Have `compile,` execute xt ( xt' -- ) to compile the last word.
  latestxt >compiler l! ;
: opt:  ( -- colon-sys )  \ Start the definition that `compile,` executes to compile the last word.
  latestxt >r  :noname  3 roll r@ >compiler l!  r> this-name ! ;
: inline:  ( "name" -- inline-sys )  \ Start a word by the code that compiles it.
  header :noname ;
: ;inline  ( inline-sys -- )  \ End what `inline:` began.
  postpone ;  { word compiler }
  word open-definition  before-definition off  state on  compiler execute  }inline
  :noname  postpone drop compiler compile,  postpone ;  word >compiler l!  word last-xt ! ; immediate compile-only

: unreachable  ( -- )  \ Tell the compiler that control never gets here, so that more locals stay visible.
  dead? on ; immediate compile-only
: assume-live  ( orig -- orig )  \ Before `begin`, let the locals that orig saw be visible in the loop.
  2 pick visible-locals ! ; immediate compile-only

variable csp  ( -- addr )  \ The variable in which `!csp` notes the stack pointer.
: !csp  ( -- )  \ Note the stack pointer.
  sp@ csp ! ;
: ?csp  ( -- )  \ Throw unless the stack pointer is as `!csp` noted it.
  sp@ csp @ <> #mismatch and throw ;

: lit,  ( x -- )  \ Compile x.
  lit, ;
: 2lit,  ( x1 x2 -- )  \ Compile a pair.
  postpone 2literal ;
: flit,  ( r -- )  \ Compile a float.
  postpone fliteral ;
: slit,  ( c-addr u -- )  \ Compile a copy of a string.
  postpone sliteral ;
: postpone,  ( xt xt' -- )  \ Compile what `comp'` or `name>compile` gave.
  swap lit, compile, ;
: ]l  ( x -- )  \ Go back to compiling, and compile x.
  ] lit, ;
: aliteral  ( addr -- )  \ Compile an address.
  lit, ; immediate compile-only
: .\"  ( "text<quote>" -- )  \ Print a string with backslash escapes.
  [compile] s\"  state @ if  postpone type  else  over -rot type  free throw  then ; dual
: comp'  ( "name" -- xt xt' )  \ Find a word, and the xt that compiles it.
  name-follows found name>compile ;
: [comp']  ( "name" -- )  \ Compile what `comp'` gives.
  comp' postpone 2literal ; immediate compile-only

private

: literals,  ( x1 ... xn n -- )
  dup begin  ?dup  while  dup 1+ pick lit, 1-  repeat  0 ?do  drop  loop ;
: fliterals,  ( r1 ... rn n -- )  ?dup if  f>bits >r 1- recurse  r> bits>f postpone fliteral  then ;
: define-constants  { #cells #floats xt -- }
  header inline{  #cells literals,  #floats fliterals,  xt compile,  }inline ;

public

: const-does>  ( colon-sys -- colon-sys' )  \ Like `does>`, for a word that pushes so many cells and floats.
  check-colon  does-part dup lit, postpone define-constants  finish-code  start-code
  0 #open-definitions @ colon-tag ; immediate compile-only

: table  ( -- wid )  \ Make an empty wordlist in which case matters.
  wordlist  exact-case over ! ;
: cs-wordlist  ( -- wid )  \ Make an empty wordlist in which case matters.
  table ;
: cs-vocabulary  ( "name" -- )  \ Like `vocabulary`, for a wordlist in which case matters.
  vocabulary  exact-case latestxt >body ! ;
: .voc  ( wid -- )  \ Print the name of a wordlist, or else its address.
  .wordlist ;
: in-wordlist  ( i*x wid "defining-word" -- j*x )  \ Have a defining word put its word in this wordlist.
  get-current >r  set-current  ' catch  r> set-current  rethrow ;
: in  ( i*x "vocabulary defining-word" -- j*x )  \ Like `in-wordlist`, for a vocabulary.
  ' >body in-wordlist ;
: seal  ( -- )  \ Search nothing but the wordlist that is searched first.
  context @ 1 set-order ;

\ What it takes to get back from `root`.
' root >body set-current
synonym forth forth  synonym forth-wordlist forth-wordlist  synonym set-order set-order  synonym order order
public

;wordlists
