\ A session: each statement is translated, run and then forgotten, so the dictionary does not grow.
\ What lasts is in the symbols: the values of variables, and the trees of functions.

require apl/apl.fs
require apl/traditional.fs
require apl/files.fs

wordlists: internal arrays array/lists apl-functions apl-translator apl/session/

: run-statement  ( tokens -- )  session enter-scope  tree ['] top-statement, run-once ;

: usual-valence  ( function -- valence )  dup #dfn kind? if  arguments-of monadic max  else  drop monadic  then ;

: function-translation  { node -- xt }
  begin-word drop  node closed dup usual-valence function-xt { xt }  end-word  xt ;

: see-statement  ( tokens -- )
  session enter-scope
  [: tree  dup function? if  function-translation  else  ['] top-statement, word-for  then  xt-see ;] temporarily ;

: see-statements  ( phrases -- )  ['] see-statement for-all ;

2variable script-name

: statements  ( c-addr u line -- phrases )  false to forth-minus?  script-name 2@ start-script read-script ;

: define-traditional  ( chars line -- )  false to forth-minus?  script-name 2@ start-text  fix-text drop ;

;wordlists
