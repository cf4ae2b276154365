\ From trees to Forth: assignments. The code for a target takes the value from the stack.

require selections.fs

wordlists: arrays array/lists apl-translator apl/translate/

: indexed-name?  ( target -- f )  dup #subscript kind? if  subscript>array #name kind?  else  drop false  then ;

\ ∘ in place of a function, as in a∘←x, modifies nothing.
: modifies?  ( modifier|0 -- f )  function? ;

: name-target,  { node modifier -- }
  modifier modifies? if  node array,  postpone swap  modifier dyadic apply,  then
  modifier node #system kind? or if  node variable-of  else  node name>symbol own-variable  then  store, ;

: indexed-target,  { node modifier -- }
  node subscripts,
  modifier modifies? if  modifier dyadic xt,  node mark,  postpone modify  else  node mark,  postpone replace  then
  node subscript>array variable-of store, ;

defer target,  ( target modifier|0 -- )

: targets,  { node modifier -- }
  node strand>nodes length { n }
  node strand>nodes reversed  n 0 do
    postpone dup  i postpone literal  n postpone literal  node mark,  postpone portion  pop modifier target,
  loop  drop  postpone drop ;

\ Only a plain assignment makes a new name. The others change the variable where it is.
:noname  { node modifier -- }
  node #strand kind? if  node modifier targets, exit  then
  node indexed-name? if  node modifier indexed-target, exit  then
  node selection? 0= if  node modifier name-target, exit  then
  node settled  modifier modifies? if  modifier modified-selection,  else  selection,  then ; is target,

:noname  { node keep? -- }
  node parts { a-target modifier value }
  a-target skipped? if  keep? if  '⍺ meaning array,  then  exit  then
  value array,  keep? if  postpone dup  then
  a-target modifier closed target, ; is assignment,

;wordlists
