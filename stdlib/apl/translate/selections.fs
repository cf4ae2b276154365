\ From trees to Forth: selective assignment, such as (2↑x)←0.
\
\ Most selections only rearrange items. Applied to the numbers of the items, a run of them says where
\ the new values go. A few reach into the items, and have a setter ( new ⍺ ⍵ -- ⍵' ) instead. Either way
\ the result is a new value for the selection's own argument, and so on inward to the variable.

require expressions.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/translate/

side-table setters   \ For a primitive's word: its setter, or 0 if it only rearranges.

: rearranges:  ( "names" -- )  begin  parse-name dup while  find-name 0 setters entry,  repeat  2drop ;

rearranges: take drop-items ravel as-table reshape transpose reorder-axes squad same right
rearranges: reverse-last reverse-first rotate-last rotate-first replicate replicate-first expand expand-first

' disclose   ' put-first     setters entry,
' pick-item  ' put-picked    setters entry,
' enlist     ' put-enlisted  setters entry,

: primitive-xt  ( primitive mode -- xt|0 )  dyadic? if  primitive>dyadic  else  primitive>monadic  then ;

: bound?  { function -- f }  function s" ∘" derived-by?  function operands drop array-node? and ;

: primitive-setter  { function valence -- xt|0 true | false }
  function #primitive kind? if  function valence primitive-xt setters find-entry  else  false  then ;

: rearranges?  { function valence -- f }
  function s" []" derived-by? if  function derived>left valence recurse exit  then
  function s" ⍤" derived-by? if  function derived>right array-node?  function derived>left valence recurse and exit  then
  function bound? if  function derived>right dyadic recurse exit  then
  function valence primitive-setter  dup if  drop 0=  then ;

: selection-setter,  { function valence -- }
  function valence rearranges? if
    valence ['] dup ['] tuck either,  postpone numbered  function valence apply,  function mark,  postpone put exit
  then
  function valence primitive-setter if  function mark,  compile, exit  then
  function bound? if  function derived>left array,  postpone swap  function derived>right dyadic recurse exit  then
  function s" ¨" derived-by? 0= if
    s" this function cannot select what is assigned" #domain function node-place fault, exit
  then
  begin-word { xt }  function derived>left valence recurse  end-word
  xt postpone literal  function mark,  valence ['] put-each1 ['] put-each2 either, ;


\ A selection is evaluated more than once, so its left arguments and subscripts are computed first.

: held,  ( node|0 -- node'|0 )  dup 0<> over constant? 0= and if  array, temporary,  then ;

: settled  { node -- node' }
  node #call kind? if
    node call>right recurse  node call>function closed  node call>left held,  -rot swap  node remade exit
  then
  node #subscript kind? 0= if  node exit  then
  node subscript>places ['] held, mapped  node subscript>array recurse  swap 0 node remade ;

: call-valence  ( call -- valence )  call>left if  dyadic  else  monadic  then ;

\ A settled selection has closed functions, so it is compiled here.
: selected,  { node -- }
  node #call kind? if
    node call>left ?dup if  array,  then  node call>right recurse  node call>function node call-valence apply, exit
  then
  node #subscript kind? 0= if  node array, exit  then
  node subscript>array recurse
  node subscript>places reversed  [: ?dup if  array,  else  postpone elided  then ;] for-all
  node subscript>places length postpone literal  node mark,  postpone index ;

: flat?  { node -- f }
  node #call kind? if  node call>function node call-valence rearranges?  else  node #subscript kind?  then ;

: base-of  ( node -- node' )  begin  dup flat? while  selected  repeat ;

: rebased  { node base -- node' }
  node flat? 0= if  base exit  then
  node #call kind? if  node parts base recurse  else  node parts rot base recurse -rot  then  node remade ;

: numbers,  { node -- }   \ Leaves the base of a run of rearrangements, and the numbers that they select.
  node base-of selected,  postpone dup  postpone numbered  node temporary, rebased selected,  node mark, ;

: selection,  { node -- }
  node flat? if  node numbers,  postpone put  node base-of recurse exit  then
  node #call kind? 0= if  node variable-of store, exit  then
  node call>left ?dup if  array,  then  node call>right selected,
  node call>function node call-valence selection-setter,  node call>right recurse ;

: modified-selection,  { node function -- }
  node flat? if  node numbers,  function dyadic xt,  postpone put-modified  node base-of
  else  node selected,  postpone swap  function dyadic apply,  node  then  selection, ;

;wordlists
