\ From trees to Forth: the statements of a dfn, with its guards and error guards.

require assignments.fs
require apl/runtime/exports.fs

wordlists: arrays array/lists apl-translator apl/translate/

defer tail-call,  ( function mode -- )
defer statements,  ( dfn statements -- )

0 value instance   \ of the dfn being compiled, if a call of itself may loop

: result-optional?  ( -- f )  this-scope >mode @ optional? ;

: result,  { node -- }
  node #call kind? if  node arguments,  this-scope >mode @ as-called  tail-call, exit  then
  result-optional? if  node optional,  else  node array,  then  restore-boxes, ;

: no-result,  ( dfn -- )
  result-optional? if  drop  postpone nothing  restore-boxes, exit  then
  s" the dfn gave no result" #value 3 roll node-place late-fault, ;

\ The tree for tokens; or 0, and code that reports why there is none.
: tree,  ( tokens xt -- node|0 )  catch ?dup if  caught-fault,  drop 0  then ;

: array-tree  ( tokens -- node )  tree must-be-array ;
: statement-tree  ( tokens -- node )  tree  dup #assignment kind? 0= if  must-be-array  then ;

: consequent,  { dfn tokens -- }
  tokens 0= if  dfn no-result, exit  then
  bindings @ this-scope >saved @ 2>r
  tokens ['] array-tree tree, ?dup if  result,  then
  2r> this-scope >saved ! bindings ! ;

: condition,  ( statement -- node|0 )  guard ['] array-tree tree,  dup if  dup array,  dup mark,  then ;

: guarded,  { dfn statements -- }
  statements head condition, 0= if  exit  then  postpone >flag
  postpone if    dfn statements head body consequent,
  postpone else  dfn statements tail statements,
  postpone then ;


\ What follows an error guard is a word of its own, so that it can be caught. All the dfn's variables
\ are boxes then. That word claims them afresh, so an error finds them as they were at the guard.

: own-boxes  ( -- boxes )  0  bindings @ [: tail  dup #box kind? if  swap cons  else  drop  then ;] for-all ;

: rest-xt  { dfn statements -- xt }
  bindings @ this-scope >saved @ instance { bound saved caller }
  0 this-scope >saved !  0 to instance
  begin-word { xt }  own-boxes ['] claimed, for-all  dfn statements statements,  end-word
  caller to instance  saved this-scope >saved !  bound bindings !  xt ;

: trapped,  { dfn statements -- }
  statements head condition, 0= if  exit  then  postpone trap-numbers
  dfn statements tail rest-xt postpone literal  postpone trapping
  postpone if    restore-boxes,
  postpone else  dfn statements head body consequent,
  postpone then ;


\ ⍎ and ⎕FX can make functions, which change how the statements after them are read. Those are then
\ translated when they are reached.

defer late-statements  ( dfn statements scope -- r )

0 value resumed-at   \ the statements with which such a translation starts

: unknown-names?  ( tokens -- f )  dup if  ['] tree catch 2drop  presumed 0<>  then ;

: premature?  { dfn statements -- f }
  dfn executes?  eager? 0= and  statements resumed-at <> and  dup if
    drop  statements head guard unknown-names?  statements head body unknown-names? or
  then ;

: late-arguments,  { dfn statements -- }
  dfn s" dfn" symbol named-literal,  statements s" statements" symbol named-literal,  this-scope scope-literal, ;

: postponed,  ( dfn statements -- )  late-arguments,  postpone late-statements  restore-boxes, ;

: with-function  { function name dfn statements a-scope -- r }
  a-scope scope-copy  function name swap cons over >bindings push  dfn statements rot late-statements ;

: named-result,  { dfn node statements -- }   \ name←⍎…
  node assignment>target name>symbol { name }
  node assignment>value optional,  postpone functional?
  postpone if
    name symbol,  dfn statements late-arguments,  postpone with-function  restore-boxes,
  postpone else
    node mark,  postpone needed  name own-variable store,  dfn statements statements,
  postpone then ;


\ The first statement that is no assignment gives the result. But ⎕SIGNAL of nothing does nothing.

: signals?  { node -- f }
  node #call kind? if  node call>function #primitive kind? if
    node call>function primitive>monadic ['] signal = exit
  then  then  false ;

:noname  { dfn statements -- }
  begin  statements while
    dfn statements premature? if  dfn statements postponed, exit  then
    statements head >traps? @ if  dfn statements trapped, exit  then
    statements head guard if  dfn statements guarded, exit  then
    statements first-tokens ['] statement-tree tree, { node }
    node 0= if  exit  then
    statements tail to statements
    node names-executed? statements and if  dfn node statements named-result, exit  then
    node signals? statements and if  node optional,  postpone drop  else
      node #assignment kind? 0=  statements 0= node array-node? and  or if  node result, exit  then
      node effect,
    then
  repeat  dfn no-result, ; is statements,

;wordlists
