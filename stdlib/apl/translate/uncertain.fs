\ (⍎…) may give an array or a function, so the expression round it has no grammar until it has run.
\ It runs first. For an array, the expression is translated beforehand as usual; for a function, only then.

require execute.fs

wordlists: arrays array/lists apl-translator apl/translate/

: executing?  ( token -- f )
  dup #parentheses kind? if  parentheses>tokens reversed  dup if  head '⍎ names?  then  else  drop false  then ;

\ The rightmost such group, or -1 if something on its right must run before it.
: first-group  ( tokens -- token|0|-1 )
  begin  dup while
    pop { token }
    token executing? if  drop token exit  then
    token '⍎ names?  token #arrow kind? or if  drop -1 exit  then
    token #parentheses kind? if  token parentheses>tokens recurse ?dup if  nip exit  then  then
  repeat ;

: has-arrow?  ( tokens -- f )
  begin  dup while
    pop  dup #parentheses kind? if  parentheses>tokens recurse  else  #arrow kind?  then  if  drop true exit  then
  repeat ;

: substituted  { tokens group node -- tokens' }
  0  tokens begin ?dup while
    pop { token }
    token group = if  node  else
      token #parentheses kind? if  token parentheses>tokens group node recurse 0 0 token remade  else  token  then
    then  rot cons swap
  repeat  reversed ;

: split-at-arrow  ( tokens -- value-tokens rest )
  0 swap  begin  dup while  dup head #arrow kind? 0= while  pop rot cons swap  repeat then  swap reversed swap ;

: gives-function?  ( tokens -- f )  ['] plain-tree catch if  drop false  else  array-node? 0=  then ;

:noname  { tokens -- node }
  tokens first-group { group }
  group 0> if
    tokens split-at-arrow { value rest }
    value tail 0<>  value has-arrow? 0= and if  value gives-function? 0= if
      value group 0 #uncertain #array node  group node-place placed  rest cons to tokens
    then  then
  then  tokens plain-tree ; is tree

: with-group  { node x -- tokens }  node uncertain>tokens  node uncertain>group  x substituted ;

: late-expression  { function node a-scope -- r }  node function with-group a-scope run-phrase needed ;

: array-case,  { node -- }
  this-scope >saved @  0 this-scope >saved !
  node  s" part" symbol new-box dup store,  with-group ['] array-tree tree, ?dup if  array,  then
  restore-boxes,  this-scope >saved ! ;

:noname  { node -- }
  node uncertain>group parse-parentheses optional,  node mark,
  postpone functional?  postpone if
    node s" expression" symbol named-literal,  this-scope scope-literal,  postpone late-expression
  postpone else
    postpone needed  node array-case,
  postpone then ; is uncertain,

;wordlists
