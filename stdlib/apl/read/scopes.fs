\ What a name stands for. Each dfn being translated has a scope, inside the scope where it was written.

require scanner.fs

wordlists: arrays array/lists apl-translator apl/read/

0
  field: >outer      \ the enclosing scope, or 0
  field: >bindings   \ a list of (symbol, node) pairs, the latest first
  field: >shared     \ the names that inner dfns mention
  field: >open?      \ Are all its names shared, with ⍎ or with what follows an error guard?
  field: >global?    \ Do new names go to the session?
  field: >saved      \ a list of (box, slot) pairs: the boxes to restore on the way out
  field: >mode       \ how the dfn was called
constant /scope

0 value this-scope

\ The scope of a line in the session or in a traditional function. What the line assigns outlives
\ it, in the symbols.
/scope record constant session   true session >global? !

: global?  ( -- f )  this-scope >global? @ ;
: inner-scope  ( scope -- scope' )  /scope record  tuck >outer ! ;
: scope-copy  ( scope -- scope' )  dup session <> if  /scope record tuck /scope move  then ;

\ The table of glyphs. Each word in it gives a node.
wordlist constant glyphs

: bindings  ( -- addr )  this-scope >bindings ;
: bind-name ( node symbol -- )  swap cons bindings push ;

: bound-in  { symbol a-scope -- node|0 }
  a-scope >bindings @ begin dup while
    pop  dup head symbol = if  nip tail exit  then  drop
  repeat ;

: argument?  { symbol -- f }  symbol '⍺ =  symbol '⍵ = or ;

: glyph-meaning  ( symbol -- node|0 )  spelling glyphs search-wordlist dup if  drop execute  then ;

variable consulted   \ The session's names that the translation at hand depends on.

: session-meaning  ( symbol -- node|0 )  dup initial letter? if  dup consulted enrol  then  >meaning @ ;

: bound-meaning  { symbol -- node|0 }
  symbol argument? if  symbol this-scope bound-in exit  then
  this-scope begin dup while
    symbol over bound-in ?dup if  nip exit  then
    dup session = if  drop symbol session-meaning exit  then
    >outer @
  repeat ;

: meaning  ( symbol -- node|0 )  dup bound-meaning ?dup if  nip  else  glyph-meaning  then ;

\ A dfn with the scope in which it stands.
: closure  { dfn -- dfn' }  dfn dfn>statements  dfn dfn>names  this-scope  dfn remade ;

\ ⍺← is skipped if ⍺ has a meaning.
: skipped?  ( target -- f )  '⍺ names?  '⍺ meaning 0<> and ;

;wordlists
