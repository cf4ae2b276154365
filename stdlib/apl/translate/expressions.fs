\ From trees to Forth: arrays and calls. The Forth evaluates from the right, as APL does.

require variables.fs
require apl/runtime/exports.fs

wordlists: arrays array/lists apl-functions apl-translator apl/translate/

: either,  ( mode monadic-xt dyadic-xt -- )  rot dyadic? if  nip  else  drop  then  compile, ;
: complain,  ( node c-addr u -- )  #syntax 3 roll node-place fault, ;

defer array,       ( node -- )                \ Leaves the value.
defer apply,       ( function mode -- )       \ Takes the arguments, and leaves the result.
defer xt,          ( function mode -- )       \ Leaves an execution token for the function.
defer uncertain,   ( node -- )
defer assignment,  ( node keep? -- )          \ Leaves the value, if it is to be kept.


\ Closing a function replaces its names by their meanings, and evaluates its array operands.

: boxed,  ( node -- box )  array,  s" operand" symbol new-box  dup store, ;

: with-scope  { function -- function' }
  function scoped>xt  this-scope scope-copy  0  function remade ;

defer closed  ( node|0 -- node'|0 )

: close-parts  { node -- node' }  node parts  closed -rot closed -rot closed -rot  node remade ;

: tree-literal,  ( function -- )  s" function" symbol named-literal, ;

: define,  { function symbol -- }
  function symbol bind-name
  global? if  symbol session-name,  function tree-literal,  symbol symbol,  postpone define  then ;

: close-assignment  { node -- function }
  node assignment>target { a-target }
  a-target skipped? if  '⍺ meaning exit  then
  node assignment>value closed
  dup  a-target output? if  tree-literal,  postpone show-function  else  a-target name>symbol define,  then ;

:noname  { node -- node' }
  node 0= node constant? or if  node exit  then
  node array-node? if  node boxed, exit  then
  node node-kind case
    #name       of  node name>symbol meaning  endof
    #dfn        of  node closure  endof
    #scoped     of  node with-scope  endof
    #derived    of  node close-parts attach-operand  endof
    #train      of  node close-parts  endof
    #assignment of  node close-assignment  endof
    node swap
  endcase ; is closed


\ Calls. A left argument that nothing can change is compiled first, which saves a swap.

: fixed?   { node -- f }  node constant?  node '⍺ names? or  node '⍵ names? or ;
: steady?  ( node -- f )  dup #strand kind? if  strand>nodes ['] fixed? every?  else  fixed?  then ;

: arguments,  { call -- function valence }
  call parts { left function right }
  left 0= if  right array,  function closed monadic exit  then
  left steady? if  left array,  right array,  function closed dyadic exit  then
  right array,  function closed  left array,  postpone swap  dyadic ;

\ Might this closed function give a shy result, or none?
: may-be-shy?  { function -- f }
  function 0= if  false exit  then
  function principal node-kind case
    #primitive of  function shy-trait trait?  endof
    #scoped    of  function shy-trait trait?  endof
    #train     of  function train>middle recurse  endof
    #operator  of  function operands recurse swap recurse or  function principal shy-trait trait? and  endof
    dup #dfn =  over #traditional = or  swap
  endcase ;


\ Arrays.

: strand,  ( nodes -- )  dup ['] array, for-all  length postpone literal  postpone >a ;

: notation,  { node -- }
  node notation>members  dup ['] array, for-all  length postpone literal  postpone strand
  node mark,  node notation>joiner compile, ;

: subscripts,  { node -- }
  node subscript>places  [: ?dup if  array,  else  postpone elided  then ;] for-all
  node subscript>array array,  node subscript>places length postpone literal ;

\ A traditional function without arguments stands where an array does.
: niladic  { node -- function|0 }
  node #name kind? if  node name>symbol meaning  else  node  then
  dup #traditional kind? if  copied node node-place placed  else  drop 0  then ;

: name,  { node -- }
  node name>symbol meaning ?dup if  array, exit  then
  node name>symbol symbol,  node mark,  postpone late-value ;

:noname  { node -- }
  node niladic ?dup if  0 apply, exit  then
  node node-kind case
    #constant   of  node constant>value value,  endof
    #name       of  node name,  endof
    #group      of  node group>node array,  endof
    #strand     of  node strand>nodes strand,  endof
    #notation   of  node notation,  endof
    #subscript  of  node subscripts,  node mark,  postpone subscript  endof
    #call       of  node arguments, apply,  endof
    #assignment of  node true assignment,  endof
    #uncertain  of  node uncertain,  endof
    node array-node? if  node fetch,  else  node s" an array is needed here" complain,  then
  endcase ; is array,


\ Whole statements.

\ An assignment that stands alone.
: effect,  ( node -- )  dup array-node? if  false assignment,  else  closed drop  then ;

\ Leaves one cell. The flag says whether the code has set `manner`; if not, the result is plain.
: outcome,  { node -- f }
  node niladic ?dup if  optional apply,  true exit  then
  node #assignment kind? if
    node array-node? if  node array,  postpone shy  else  node effect,  postpone nothing  then  true exit
  then
  node #call kind? 0= if  node array,  false exit  then
  node arguments,  over may-be-shy? { maybe }  optional maybe and or apply,  maybe ;

: optional,  ( node -- )  outcome, 0= if  postpone loud  then ;

: shown,  { node -- }
  node #assignment kind? if  node effect, exit  then
  node outcome, if  postpone show-result  else  postpone show-value  then ;

: executes-call?  ( node -- f )
  dup #call kind? if  call>function  dup #scoped kind? if  shy-trait trait?  else  drop false  then  else  drop false  then ;

: names-executed?  { node -- f }   \ Is it name←⍎… ?
  node #assignment kind?  dup if
    drop  node assignment>target identifier?  node assignment>modifier 0= and  node assignment>value executes-call? and
  then ;

\ In the session and in a traditional function, even a function is shown.
: top-statement,  { node -- }
  node names-executed? if
    node assignment>value optional,  node assignment>target name>symbol symbol,  node mark,  postpone name-result exit
  then
  node array-node?  node #assignment kind? or if  node shown, exit  then
  node closed tree-literal,  postpone show-function ;

;wordlists
