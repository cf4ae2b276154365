\ From tokens to the trees of arrays and functions, reading from the right.
\ APL's grammar depends on what each name stands for, so tokens are parsed in a scope.

require scopes.fs

wordlists: arrays array/lists apl-translator apl/read/

0 value tokens   \ Those still to be read. A node that is parsed already may be put back here.

: next-token  ( -- node|0 )  tokens dup if  head  then ;
: advance     ( -- node )  tokens pop swap to tokens ;
: put-back    ( node -- )  tokens cons to tokens ;
: finished?   ( -- f )  tokens 0=  next-token #arrow kind? or ;

: malformed    ( node c-addr u -- )  #syntax 3 roll node-place fail ;
: unsupported  ( node c-addr u -- )  s"  not supported" joined  #nonce 3 roll node-place fail ;

defer expression  ( -- node )

: parse-tokens  ( tokens -- node )  tokens >r  to tokens  expression  r> to tokens ;

: must-be-array  ( node -- node )  dup array-node? 0= if  s" an array is needed here" malformed  then ;
: parse-array    ( tokens -- node )  parse-tokens must-be-array ;


\ Names. One that means nothing yet is taken for a variable of the session, since the code that runs
\ first may make it one.

0 value presumed   \ the first such name in the statement

: no-value  { token -- }  token name>symbol spelling s"  has no value" joined  #value token node-place fail ;

: undefined  { token -- }
  token name>symbol { symbol }
  token system-name? if  token symbol spelling s"  is" joined unsupported  then
  token identifier?  symbol argument? or if  token no-value  then
  token  symbol initial doubles? if
    symbol spelling s"  belongs inside a dfn" joined
  else
    s" unknown symbol " symbol spelling joined
  then  malformed ;

: lacking  { token missing -- }
  token  missing missing>feature spelling s"  (" joined  token name>symbol spelling joined  s" ) are" joined
  unsupported ;

\ The slashes are operators after a function, and functions anywhere else.

: slash?  ( node|0 -- f )
  dup #derived kind? if  derived>left  then  dup #operator kind? if  operator>function 0<>  else  drop false  then ;

: resolve  { token -- node }
  token name>symbol bound-meaning ?dup if
    dup slash? if  copied token node-place placed  else  token copied swap class classed  then  exit
  then
  token name>symbol glyph-meaning ?dup if
    dup #missing kind? if  token swap lacking  then  copied token node-place placed exit
  then
  eager? token identifier? 0= or if  token undefined  then
  presumed 0= if  token to presumed  then  token copied #array classed ;


\ Atoms and strands.

: grouped  ( node -- node' )  dup #group #array leaf  swap node-place placed ;

: parse-parentheses  { token -- node }
  token parentheses>tokens 0= if  token s" empty parentheses" malformed  then
  token parentheses>tokens parse-tokens
  dup #assignment kind?  over array-node? and if  grouped  then ;

: parse-notation  { token -- node }
  token notation>members ['] parse-array mapped  token notation>joiner 0  token remade  #array classed ;

: strand-node  { nodes -- node }
  nodes tail 0= if  nodes head exit  then
  nodes ['] constant? every? if
    nodes ['] constant>value reversed-vector constant-node
  else  nodes #strand #array leaf  then
  nodes head node-place placed ;

defer atom  ( -- node|0 )

: next-atom    ( -- node|0 )  atom dup if  dup put-back  then ;
: array-next?  ( -- f )  next-atom array-node? ;

: strand-from  { node more? -- node' }   \ The strand that ends with the node.
  node array-node? 0= if  node exit  then
  node 0 cons  begin  more? execute while  advance swap cons  repeat  reversed strand-node ;

: next-operand  ( -- node|0 )  atom ['] array-next? strand-from ;


\ Brackets index the strand before them, back to any other brackets: x y[1] is (x y)[1], and
\ x[1] y[2] has two items. After a function they give an axis, as the right operand of [] .

s" []" symbol constant '[]

: derivation  { left operator right class -- node }  left operator right #derived class node  operator node-place placed ;

: subscripts  ( brackets -- nodes )  brackets>places [: dup if  parse-array  then ;] mapped ;

: subscript-node  { base places token -- node }
  base 0= if  token s" there is nothing to index" malformed  then
  base array-node? if  base places 0 #subscript #array node  token node-place placed exit  then
  base #dyadic-operator class?  places tail or  places head 0= or
  if  token s" an axis is one array, after a function" malformed  then
  base  '[] glyph-meaning copied token node-place placed  places head  base class derivation ;

: brackets-next?  ( -- f )  next-token #brackets kind? ;
: unindexed-next?  ( -- f )  brackets-next? if  false  else  array-next?  then ;

: indexed-strand  ( -- node|0 )  brackets-next? if  atom  else  atom ['] unindexed-next? strand-from  then ;

: parse-brackets  { token -- node }  token subscripts  indexed-strand swap token subscript-node ;

:noname  ( -- node|0 )
  finished? if  0 exit  then
  advance  dup class if  exit  then
  dup node-kind case
    #name        of  resolve  endof
    #parentheses of  parse-parentheses  endof
    #notation    of  parse-notation  endof
    #brackets    of  parse-brackets  endof
  endcase ; is atom


\ Operators take one operand on their right, and all they can get on their left. One that has only
\ its right operand, or an axis, is a monadic operator.

s" ∘" symbol constant '∘
s" ." symbol constant '.
s" ∘." symbol constant '∘.

defer unit  ( -- node|0 )   \ An array or a function, with any operators applied; or a lone operator.

: check-not-namespace  { left operator -- }
  left array-node?  operator s" ." glyph? and if  operator s" namespaces (a.b) are" unsupported  then ;

: derived  { left operator right -- node }
  left 0= left operator? or if  operator s" the operator has no left operand" malformed  then
  left operator check-not-namespace  left operator right #function derivation ;

: jot-dot?  ( -- f )
  next-token '. names?  dup if  drop  tokens tail dup if  head '∘ names?  then  then ;

: jot-dot  ( function -- node )
  advance drop  '∘. glyph-meaning copied  advance node-place placed  0 derived ;

: right-operand  ( node -- node' )
  begin  jot-dot? while  jot-dot  repeat
  next-atom #dyadic-operator class? 0= if  exit  then
  advance { right operator }
  finished? if  0 operator right #monadic-operator derivation exit  then
  unit operator right derived ;

: slash-function  { slash -- node }
  slash #derived kind? if  slash parts  rot recurse -rot  #function derivation exit  then
  slash operator>function copied  slash node-place placed ;

: after-slash  { slash -- node }
  jot-dot? if  slash slash-function right-operand exit  then
  next-atom #dyadic-operator class? if  slash slash-function right-operand exit  then
  unit  dup function? if  slash 0 derived exit  then
  ?dup if  put-back  then  slash slash-function ;

: after-operator  { operator -- node }
  operator slash? if  operator after-slash exit  then
  finished? if  operator exit  then
  operator #dyadic-operator class? if
    next-atom operator check-not-namespace  operator s" the operator has no right operand" malformed
  then
  unit operator 0 derived ;

:noname  ( -- node|0 )
  next-operand  dup operator? if  after-operator  else  dup if  right-operand  then  then ; is unit

\ An operator that has its right operand or its axis already takes the left operand innermost.
: attached  { left operator -- function }
  operator #derived kind? 0= if  left operator 0 #function derivation exit  then
  operator derived>left if  left operator derived>left recurse  else  left  then
  operator derived>operator  operator derived>right  #function derivation ;

: attach-operand  ( derived -- derived' )  dup derived>operator #derived kind? if  parts drop attached  then ;

;wordlists
