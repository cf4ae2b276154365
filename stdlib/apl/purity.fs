\ Whether a function surely does nothing but give a result that follows from its arguments. Calls
\ of such a function may be left out, once their effect is known. What is not known here is not pure.

require scopes.fs

wordlists: arrays array/lists apl-translator

defer pure-node?  ( node|0 -- f )
0 value nodes-left  \ Names can lead in circles.

: pure-glyphs  ( -- c-addr u )  s" +-×÷⌈⌊|*~∧∨⍲⍱<≤=≥>≠≡≢⍴,⍪⍳∊⌽⊖⍉↑↓⊂⊃⌷⊢⊣⊥⊤⍟○!⍋⍒∪∩⍸⊆⍷" ;

: same-primitive?  { a b -- f }
  a primitive>monadic b primitive>monadic =  a primitive>dyadic b primitive>dyadic = and ;

: pure-primitive?  { node -- f }
  pure-glyphs begin  dup while
    2dup x-size { u }
    over u symbol glyph-meaning  node same-primitive? if  2drop true exit  then
    u /string
  repeat  nip ;

: quad?  ( symbol -- f )  spelling  2dup s" ⎕" string-prefix?  -rot s" ⍞" string-prefix? or ;
: pure-name?  ( symbol -- f )  dup quad? if  drop false  else  meaning pure-node?  then ;
: glyph-token?  ( token -- f )  dup #name kind? if  name>symbol glyph-meaning 0<>  else  drop false  then ;

\ Given what stands left of an arrow: is it a new local name, and not a change to some variable?
: local-target?  { tokens -- f }
  tokens 0= if  false exit  then
  tokens head #name kind?  tokens head glyph-token? 0= and
  tokens tail if  tokens tail head glyph-token? and  then ;

: pure-tokens?  ( tokens -- f )
  begin  dup while
    pop  dup #arrow kind? if  drop dup local-target?  else  pure-node?  then
    0= if  drop false exit  then
  repeat  0= ;

: pure-dfn?  { dfn -- f }
  scope  dfn dfn>scope ?dup if  to scope  then
  dfn dfn>statements [: dup guard pure-tokens?  swap body pure-tokens? and ;] every?
  swap to scope ;

: pure-parts?  ( node -- f )  parts pure-node?  swap pure-node? and  swap pure-node? and ;

:noname  { node -- f }
  node 0= if  true exit  then
  nodes-left 1- to nodes-left  nodes-left 0< if  false exit  then
  node kind case
    #constant    of  true  endof
    #slot        of  true  endof
    #box         of  true  endof
    #global      of  true  endof
    #operator    of  true  endof
    #name        of  node name>symbol pure-name?  endof
    #primitive   of  node pure-primitive?  endof
    #parentheses of  node parentheses>tokens pure-tokens?  endof
    #brackets    of  node brackets>places ['] pure-tokens? every?  endof
    #dfn         of  node pure-dfn?  endof
    #derived     of  node pure-parts?  endof
    #train       of  node pure-parts?  endof
    false swap
  endcase ; is pure-node?

: pure?  ( function -- f )  2000 to nodes-left  pure-node? ;

;wordlists
