\ Translating while the program runs: for a line of the session, for ⍎, and for what was put off.
\ Such code is forgotten as soon as it has run, so the dictionary does not grow.

require apl/read/exports.fs
require inverses.fs

wordlists: internal arrays array/lists apl-functions function-helpers apl-translator apl/translate/

: enter-scope  ( scope -- )
  scope-copy to this-scope  true this-scope >global? !  0 this-scope >saved !
  0 session >bindings !  0 consulted !  false to eager?  forget-instances ;

: word-for  { x compiler -- xt }  begin-word { xt }  x compiler execute  restore-boxes,  end-word  xt ;

\ Whoever keeps a translation for later pushes it on a list, and the list's address here.
variable keepers

: drop-kept  { mark -- }
  begin  keepers @ mark <> while  keepers @ pop  dup @ tail swap !  keepers !  repeat ;

\ The place of an error has to be found while its code still exists.
: placing-errors  ( i*x xt -- j*x )  catch  dup if  error-place drop  then  rethrow ;

: transiently  ( i*x xt -- j*x )
  keepers @ >r  [: ['] placing-errors temporarily ;] catch  r> drop-kept  rethrow ;

: run-once  ( i*x x compiler -- j*x )  [: word-for execute ;] transiently ;

:noname  ( arguments function mode -- r )
  session enter-scope  cons [: dup head swap tail apply, ;] run-once ; is late-call

:noname  { dfn statements a-scope -- r }
  a-scope enter-scope  false this-scope >global? !  statements to resumed-at
  dfn statements cons [: dup head swap tail statements, ;] run-once ; is late-statements


\ Execute. It sees the names that are visible where it is written.

: functional  ( tree manner -- tree' )  to manner  frozen ;

: executed,  { node -- }
  node array-node? if  node optional, exit  then
  node closed tree-literal,
  node #assignment kind? if  #shy-functional  else  #functional  then  postpone literal  postpone functional ;

: run-phrase  ( tokens scope -- r )
  enter-scope tree  dup constant? if  constant>value loud  else  ['] executed, run-once  then ;

: read-text  ( chars -- )  false to forth-minus?  checked-vector characters 1 0 0 start-text ;

: execute-text  { ⍵ a-scope -- r }
  ⍵ read-text read-script { phrases }
  nothing  begin  phrases while  show-result  phrases head a-scope run-phrase  phrases tail to phrases  repeat ;

;wordlists
