\ From trees to Forth: dfns. A dfn is translated where it is first called, once for each mode and,
\ if it is an operator, for each pair of operands. By then every name in it has a meaning, so an
\ instance is plain Forth that looks nothing up.

require statements.fs

wordlists: arrays array/lists apl-translator apl/translate/

0
  field: >function   \ the dfn, or the function derived from it
  field: >called-as  \ the mode
  field: >seen       \ the bindings that were visible from it
  field: >xt
  3 cells +field >start   \ where a tail call goes: a control-flow entry
constant /instance

variable instances   \ those that can be used again; an operator's, only while it is being compiled

: dfn?     ( function -- f )  principal #dfn kind? ;
: visible-bindings  ( function -- bindings )  principal dfn>scope >bindings @ ;


\ The body. Array operands are passed on the stack, on top of the arguments.

: new-scope  { dfn mode outer -- }
  outer inner-scope to this-scope
  mode this-scope >mode !  dfn dfn>names >inner @ this-scope >shared !
  dfn executes?  dfn ':: mentions? or  this-scope >open? ! ;

: argument,  ( symbol -- )  own-variable store, ;

: take-arguments,  ( mode -- )
  dup valence if  '⍵ argument,  then  dyadic? if  '⍺ argument,  then ;

: take-operand,  { operand symbol -- operand' }
  operand array-node? if  symbol new-box to operand  operand store,  then
  operand if  operand symbol bind-name  then  operand ;

: take-operands,  { function -- }
  function #dfn kind? if  function '∇ bind-name exit  then
  function derived>right '⍵⍵ take-operand,  function derived>left '⍺⍺ take-operand,
  function derived>operator dup '∇∇ bind-name  rot  function remade '∇ bind-name ;

: pass-operands,  ( function -- )
  operands swap  2 0 do  dup array-node? if  array,  else  drop  then  loop ;

: body,  { function mode -- }
  function principal { dfn }
  dfn mode dfn dfn>scope new-scope
  postpone begin  instance >start 2!  instance >start 2 cells + !
  function take-operands,  mode take-arguments,
  dfn dfn dfn>statements statements, ;


\ The settings that a dfn assigns are its own, and so are the names that ⍎ makes in it.

: local-settings  ( dfn -- symbols )
  0 swap dfn>names >assigned @ [: dup glyph-meaning setting? if  swap cons  else  drop  then ;] for-all ;

: leaves-trail?  ( dfn -- f )  dup local-settings 0<>  swap '⍎ mentions? or ;

: whole-body,  { function mode -- }
  function principal leaves-trail? 0= if  function mode body, exit  then
  begin-word { xt }
    function principal local-settings [: dup glyph-meaning system>cell swap named-literal,  postpone save-on-trail ;] for-all
    function mode body,
  end-word  xt postpone literal  postpone unwinding ;


\ Instances.

: find-instance  { function mode -- instance|0 }
  instances @ begin dup while
    pop { candidate }
    candidate >function @ function same-function?
    candidate >called-as @ mode = and  candidate >seen @ function visible-bindings = and
    if  drop candidate exit  then
  repeat ;

: new-instance  { function mode -- instance }
  /instance record { new }
  function new >function !  mode new >called-as !  function visible-bindings new >seen !
  instances @  new instances push  instance this-scope { earlier caller outer }
  begin-word new >xt !  new to instance  function mode whole-body,  end-word
  outer to this-scope  caller to instance
  function #derived kind? if  earlier instances !  then  new ;

: instance-of  ( function mode -- instance )
  2dup find-instance ?dup if  nip nip  else  new-instance  then ;

: forget-instances  ( -- )  0 instances !  0 to instance ;


\ An operator that passes itself ever new functions would be translated without end. So after a few
\ rounds, the next is translated when it runs.

defer late-call  ( arguments function mode -- r )

4 constant most-rounds

: node-count  ( node|0 -- n )  dup compound? if  parts recurse swap recurse + swap recurse + 1+  else  0<> 1 and  then ;

: rounds  { function -- n }
  0  instances @ begin ?dup while
    pop >function @  dup principal function principal =  swap node-count function node-count <= and  rot swap - swap
  repeat ;

: endless?  { function mode -- f }
  function #derived kind? if  function mode find-instance 0=  function rounds most-rounds >= and  else  false  then ;

: dfn,  { function mode -- }
  function mode endless? if  function tree-literal,  mode postpone literal  postpone late-call exit  then
  function mode instance-of  function pass-operands,
  function mark,  >xt @ compile, ;

\ A dfn that ends by calling itself loops instead.
:noname  { function mode -- }
  function dfn? instance and if  function mode find-instance instance =  else  false  then
  0= if  function mode apply,  restore-boxes, exit  then
  function pass-operands,  restore-boxes,
  instance >start 2 cells + @  instance >start 2@  postpone again ; is tail-call,

;wordlists
