\ Symbols, places in the source, and the nodes of syntax trees.

require array/lists.fs

vocabulary apl-translator  ( -- )  \ The vocabulary of the translator's own words.

wordlists: arrays array/lists apl-translator


\ Symbols: one record for each spelling of a name or glyph, so that names compare as numbers.

0
  field: >value      \ of the session's variable with this name
  field: >meaning    \ the node that the name stands for in the session, or 0
  field: >variable   \ the node for the session's variable, once there has been one
  2 cells +field >spelling
constant /symbol

256 constant #buckets
create symbol-buckets  #buckets cells allot   symbol-buckets #buckets cells erase

: spelling  ( symbol -- c-addr u )  >spelling 2@ ;
: initial   ( symbol -- char )  spelling drop xc@+ nip ;
: symbol-bucket    ( c-addr u -- addr )  0 -rot bounds ?do  31 * i c@ +  loop  #buckets mod cells symbol-buckets + ;

: symbol  { text u -- symbol }
  text u symbol-bucket { chain }
  chain @ begin ?dup while
    pop  dup spelling text u str= if  nip exit  then  drop
  repeat
  /symbol record { new }  text u keep new >spelling 2!  new chain push  new ;

s" ⍺" symbol constant '⍺    s" ⍺⍺" symbol constant '⍺⍺    s" ∇" symbol constant '∇
s" ⍵" symbol constant '⍵    s" ⍵⍵" symbol constant '⍵⍵    s" ∇∇" symbol constant '∇∇
s" ⍎" symbol constant '⍎    s" ⎕FX" symbol constant '⎕FX  s" ::" symbol constant '::


\ A script is a line of APL, or several lines if a dfn runs on. A place is a stretch of one.

0
  field: >text       \ a character vector
  field: >line       \ the number of its first line
  2 cells +field >file   \ the name of the file that it is in, if any
constant /script

0
  field: >script
  field: >from
  field: >to
constant /place


\ Nodes. The class of a node is its part of speech; a token has none until it is parsed.

: one-of  ( n "name" -- n+1 )  dup constant 1+ ;

0
  one-of #unparsed
  one-of #array
  one-of #function
  one-of #monadic-operator
  one-of #dyadic-operator
drop

0
  3 cells +field >parts
  field: >node-kind
  field: >class
  field: >place
  field: >traits     \ what the table of glyphs says of it
constant /node

1 constant shy-trait    \ Its result may be shy; an operator's, if its operand's is.
2 constant pure-trait   \ It does nothing but give its result, and may be tried on bundles.

\ The kind of a node says what its parts are, and each part has a word that fetches it.

: kind:  ( n offset "name" -- n+1 0 )  drop one-of 0 ;
: part   ( offset "name" -- offset' )
  >r  :  r@ if  r@ postpone literal  postpone +  then  postpone @  postpone ;  inline  r> cell+ ;

\ Lists of nodes run from right to left, as APL does. A part that may be absent is then 0.
0 0
  \ Tokens that the parser replaces.
  kind: #arrow
  kind: #parentheses  part parentheses>tokens
  kind: #brackets     part brackets>places   \ a list of tokens for each axis

  \ Arrays, and what computes them.
  kind: #name         part name>symbol
  kind: #constant     part constant>value
  kind: #group        part group>node
  kind: #strand       part strand>nodes
  kind: #notation     part notation>members   part notation>joiner   \ (a ⋄ b) or [a ⋄ b], from the left
  kind: #subscript    part subscript>array    part subscript>places
  kind: #call         part call>left          part call>function        part call>right
  kind: #assignment   part assignment>target  part assignment>modifier  part assignment>value
  kind: #uncertain    part uncertain>tokens   part uncertain>group      \ (⍎…) in them may give a function

  \ Variables: a Forth local, a cell that other words than its owner can reach, a name of the
  \ session, and a system name with words to fetch and store it.
  kind: #slot         part slot>number
  kind: #box          part box>value          part box>symbol
  kind: #global       part global>symbol
  kind: #system       part system>fetch       part system>store         part system>cell

  \ Functions and operators.
  kind: #primitive    part primitive>monadic  part primitive>dyadic
  kind: #operator     part operator>compiler  part operator>function    part operator>row   \ / is a function too
  kind: #scoped       part scoped>xt          part scoped>scope         \ ⍎ and ⎕NC see names
  kind: #foreign      part foreign>xt         part foreign>flipped?   \ Does it take ⍵ ⍺?
  kind: #dfn          part dfn>statements     part dfn>names            part dfn>scope
  kind: #traditional  part traditional>definition
  kind: #derived      part derived>left       part derived>operator     part derived>right
  kind: #train        part train>left         part train>middle         part train>right
  kind: #analysed     part analysed>analysis  \ an operand in a term; see analyse/
  kind: #missing      part missing>feature    \ the symbol that names it
2drop

: parts  ( node -- x1 x2 x3 )  dup @  swap cell+ 2@ swap ;
: node-kind  ( node -- kind )  >node-kind @ ;
: class  ( node -- class )  >class @ ;
: node-place  ( node -- place )  >place @ ;

: node  { x1 x2 x3 kind class -- node }
  /node record >r
  x1 r@ !  x3 x2 r@ cell+ 2!  kind r@ >node-kind !  class r@ >class !  r> ;

: leaf    ( x kind class -- node )  2>r 0 0 2r> node ;
: placed  ( node place -- node )  over >place ! ;
: classed ( node class -- node )  over >class ! ;
: copied  ( node -- node' )  /node record  tuck /node move ;
: remade  { x1 x2 x3 model -- node }  model copied  x1 over !  x3 x2 2 pick cell+ 2! ;

\ A node takes less of an image in the dictionary than among the arrays.
: lasting  ( node -- node' )  align here  tuck /node dup allot move ;

: trait?  ( node trait -- f )  swap >traits @ and 0<> ;
: kind?  ( node|0 kind -- f )  over if  swap node-kind =  else  drop  then ;
: class? ( node|0 class -- f )  over if  swap class =  else  drop  then ;

: array-node?  ( node|0 -- f )  #array class? ;
: function?    ( node|0 -- f )  #function class? ;
: operator?    ( node|0 -- f )  dup #monadic-operator class?  swap #dyadic-operator class? or ;
: constant?    ( node|0 -- f )  #constant kind? ;
: compound?    ( node|0 -- f )  dup #derived kind?  swap #train kind? or ;
: names?       ( node|0 symbol -- f )  over #name kind? if  swap name>symbol =  else  2drop false  then ;

: constant-node  ( x -- node )  #constant #array leaf ;

: variable-node  { symbol -- node }
  symbol >variable @ 0= if  symbol #global #array leaf  symbol >variable !  then  symbol >variable @ ;

\ What a function is derived from: its operator and the operands, or else itself and none.
: principal  ( function -- node )  dup #derived kind? if  derived>operator  then ;
: operands   ( function -- left|0 right|0 )  dup #derived kind? if  parts nip  else  drop 0 0  then ;

: glyph?  { node text u -- f }   \ Is it the primitive operator with this glyph, under whatever name?
  node #operator kind?  dup if  drop node operator>row  then  dup if  name>string text u str=  then ;

: derived-by?  ( function c-addr u -- f )  2>r principal 2r> glyph? ;

: same-operand?  { a b -- f }  a b =  a array-node? b array-node? and  or ;

: same-function?  { f g -- f }
  f principal g principal =
  f operands g operands  rot same-operand? -rot same-operand?  and and ;


\ A statement of a dfn is two lists of tokens. The guard is empty if there is none.

0
  field: >guard
  field: >body-tokens
  field: >traps?     \ Is it an error guard?
constant /statement

: statement  { guard body traps? -- statement }
  /statement record  guard over >guard !  body over >body-tokens !  traps? over >traps? ! ;

: guard  ( statement -- tokens )  >guard @ ;
: body   ( statement -- tokens )  >body-tokens @ ;

: leftmost  ( statement -- token )  body reversed head ;
: assigns?  { statement -- f }
  statement guard if  false exit  then  statement body reversed tail  dup if  head #arrow kind?  then ;

\ The names of a dfn.
0
  field: >own        \ those that it mentions itself, and :: if it has an error guard
  field: >inner      \ those that the dfns inside it mention
  field: >assigned   \ the system names that it assigns
constant /names

: mentions?  ( dfn symbol -- f )  swap dfn>names >own @  swap holds? ;

\ Can it give names a meaning, or ask for theirs, while it runs?
: executes?  { dfn -- f }  dfn '⍎ mentions?  dfn '⎕FX mentions? or  dfn dfn>names >inner @ '⍎ holds? or ;


\ A mode says how a function is called: with how many arguments, and whether its result is optional.
\ If so, the code sets `manner`.
1 constant monadic
2 constant dyadic
4 constant optional

: valence    ( mode -- n )  monadic dyadic or and ;
: dyadic?    ( mode -- f )  dyadic and 0<> ;
: optional?  ( mode -- f )  optional and 0<> ;
: as-called  ( valence mode -- mode' )  optional and or ;

;wordlists
