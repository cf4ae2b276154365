\ The one pass that makes an analysis. It parses dfns as the translator does, but binds their names to
\ terms, and follows each call into its function.

require apply.fs

wordlists: internal arrays array/lists apl-translator apl/analyse/

defer evaluated  ( node|0 -- term|function|0 )   \ A function comes back closed.

variable active-dfns   \ a list of (function, with ⍺?) pairs


\ Dfns.

: statement-term  ( tokens -- term assignment? )
  ['] plain-tree catch ?dup if  dup apl-error? 0= if  rethrow  then  2drop impure false exit  then
  dup evaluated  swap #assignment kind? ;

: guard-applied  { statement -- }
  statement guard statement-term 2drop  opaque drop
  statement body ?dup if  bindings @ swap  statement-term 2drop  bindings !  then ;

\ In ←{ … } a function alone is applied to the argument.
: result-of-statement  ( term|function -- term )  dup function? if  false analysis-of drop opaque  then ;

: statements-applied  { statements -- term }
  begin  statements 0<> impure? 0= and while
    statements head guard if  statements head guard-applied  else
      statements first-tokens statement-term 0= if  result-of-statement exit  then  drop
    then  statements tail to statements
  repeat  opaque ;

: active?  { function with-⍺? -- f }
  active-dfns @  begin  dup while
    pop  dup head function same-function?  swap tail with-⍺? = and if  drop true exit  then
  repeat ;

: bind-given  ( node|0 symbol -- )  over if  bind-name  else  2drop  then ;

:noname  { left function right -- term }
  function left 0<> active? if  opaque exit  then
  this-scope active-dfns @  function principal { caller callers dfn }
  function left 0<> cons active-dfns push  dfn dfn>scope inner-scope to this-scope
  left '⍺ bind-given  right '⍵ bind-name  function '∇ bind-name
  function operands '⍵⍵ bind-given '⍺⍺ bind-given  function #derived kind? if  dfn '∇∇ bind-name  then
  dfn dfn>statements statements-applied  caller to this-scope  callers active-dfns ! ; is dfn-applied


\ Expressions. Only a plain assignment to names is pure, since it makes them local.

: bind-target  { x target -- }
  target #strand kind? if  target strand>nodes  begin  ?dup while  pop opaque swap recurse  repeat exit  then
  target #name kind? if  x target name>symbol bind-name  else  impure drop  then ;

: assignment-evaluated  { node -- term|function }
  node parts { target modifier value }
  modifier if  impure exit  then
  target skipped? if  '⍺ meaning  else  value evaluated  dup target bind-target  then ;

: known-meaning  { node -- term|function }  \ It is 0 for a name that has none yet.
  node 0= if  opaque exit  then
  node #traditional kind?  node #system kind? node setting? 0= and  or if  impure  else  node  then ;

: all-evaluated  ( nodes -- term )  [: evaluated drop ;] for-all  opaque ;

: parts-evaluated  { node -- x1 x2 x3 }  node parts  evaluated -rot evaluated -rot evaluated -rot ;

:noname  { node -- term|function }
  node 0= if  0 exit  then
  give-up? if  opaque-leaf exit  then
  node node-kind case
    #name       of  node name>symbol meaning known-meaning  endof
    #group      of  node group>node evaluated  endof
    #strand     of  node strand>nodes all-evaluated  endof
    #notation   of  node notation>members all-evaluated  endof
    #subscript  of  node subscript>array node subscript>places cons all-evaluated  endof
    #call       of  node parts-evaluated applied  endof
    #assignment of  node assignment-evaluated  endof
    #dfn        of  node dfn>scope if  node  else  node closure  then  endof
    #derived    of  node parts-evaluated node remade attach-operand  endof
    #train      of  node parts-evaluated node remade  endof
    node known-meaning swap
  endcase ; is evaluated

: analyse  { function mode -- analysis }
  false to impure?  most-nodes to nodes-left  0 active-dfns !  /analysis record to analysis
  this-scope  dup inner-scope to this-scope
  function evaluated  mode dyadic? analysis-of  swap to this-scope  0 to analysis ;

;wordlists
