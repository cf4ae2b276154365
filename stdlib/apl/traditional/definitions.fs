\ Traditional functions and operators: the header, and what a call does with it.
\ Their scope is dynamic. A call hides the session's meanings of its local names until it ends.

require structures.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator apl/traditional/

0
  field: >function-name            \ These are tokens, or 0.
  field: >result
  field: >left-argument
  field: >right-argument
  field: >left-operand
  field: >right-operand
  field: >shy?
  field: >locals          \ a list of tokens
  field: >source          \ the script
  field: >body-start      \ a position in it
  field: >program         \ 0 until the first call
constant /traditional


\ The header.

: bad-header  ( -- )  0 to token-start  s" this is no header of a function" #syntax misread ;

: braced?  ( token -- f )  #dfn kind? ;

: unbraced  { token -- token' }
  token braced? 0= if  token exit  then
  token dfn>statements length 1 <> if  bad-header  then
  token dfn>statements head body names-token ;

: local  { token definition -- token }
  token only-names? 0= if  bad-header  then  token definition >locals push  token ;

: one-name  ( token -- token )  dup identifier? 0= if  bad-header  then ;

\ A result is a plain name or a list of them. An argument may also set a system variable, such as ⎕IO.

: result-names  { token -- token }
  token #parentheses kind? if  token parentheses>tokens [: one-name drop ;] for-all  token  else  token one-name  then ;

: assignable?  ( token -- f )  dup identifier? if  drop true  else  name>symbol glyph-meaning setting?  then ;

: argument-names  ( token -- token )  dup ['] assignable? all-names? 0= if  bad-header  then ;

: take-result  { tokens definition -- tokens' }   \ Here the tokens run from the left.
  tokens tail dup if  head #arrow kind?  then  0= if  tokens exit  then
  tokens head  dup braced? definition >shy? !  unbraced result-names definition local  definition >result !
  tokens tail tail ;

: take-name  { token definition -- }
  token #parentheses kind? 0= if  token one-name definition >function-name ! exit  then
  token parentheses>tokens reversed  dup length 2 4 within 0= if  bad-header  then
  pop one-name definition local  definition >left-operand !
  pop one-name definition >function-name !
  ?dup if  head one-name definition local  definition >right-operand !  then ;

: take-signature  { tokens definition -- }
  tokens length 1 4 within 0= if  bad-header  then
  tokens  dup length 3 = if  pop unbraced one-name definition local  definition >left-argument !  then
  pop definition take-name
  ?dup if  head argument-names definition local  definition >right-argument !  then
  definition >left-operand @ 0<>  definition >right-argument @ 0= and if  bad-header  then ;

\ Further local names follow semicolons, in the header or on the lines just below it.
: more-locals?  ( -- f )
  position  begin  skip-spaces line-feed skip? 0= until  ';' skip?  dup if  nip  else  swap to position  then ;

: read-header  ( -- definition )
  /traditional record { definition }
  phrase ?dup 0= if  bad-header  then  reversed definition take-result  definition take-signature
  begin  more-locals? while  phrase  dup length 1 <> if  bad-header  then  head definition local drop  repeat
  line-end? 0= if  bad-header  then
  script definition >source !  position definition >body-start !  definition ;

: definition-class  { definition -- class }
  definition >right-operand @ if  #dyadic-operator exit  then
  definition >left-operand @ if  #monadic-operator exit  then
  definition >right-argument @ if  #function  else  #array  then ;

: traditional-node  ( definition -- node )  #traditional over definition-class leaf ;

\ The script is the text of a function.
: fix-function  ( -- symbol )
  read-header  dup >function-name @ name>symbol { name }
  traditional-node  script >text @ size to position  0 since placed  name define  name ;


\ Calls.

: program-of  { definition -- program }
  definition >program @ 0= if
    definition >source @  dup >text @  over >line @  rot >file 2@ start-text
    definition >body-start @ to position  read-body definition >program !
  then  definition >program @ ;

: hide-name  ( symbol -- )  dup localise  0 over >value !  0 swap >meaning ! ;

: hide  { token -- }
  token identifier? if  token name>symbol hide-name exit  then
  token #parentheses kind? if  token parentheses>tokens begin ?dup while  pop recurse  repeat  exit  then
  token name>symbol glyph-meaning  dup setting? if  system>cell save-on-trail  else  drop  then ;

: enter-program  { program -- }
  program >labels @ [: dup head hide-name  dup tail swap head assign ;] for-all
  program >holders @ [: dup >held save-on-trail  >turn save-on-trail ;] for-all ;

: give-operand  { node token -- }
  token 0= if  exit  then
  node array-node? if  node frozen constant>value token give-to  else  node token name>symbol define  then ;

: result-of  { token -- x true | false }
  token identifier? if
    token name>symbol  dup >meaning @ function? if  token s" a function as a result is" unsupported  then
    dup >meaning @ if  >value @ true  else  drop false  then  exit
  then
  token parentheses>tokens [: name>symbol late-value ;] reversed-vector true ;

: outcome-of  { definition -- r }
  definition >result @ dup if  result-of  then  0= if  nothing exit  then
  definition >shy? @ if  shy  else  loud  then ;

: invoke  ( arguments function mode -- r )
  over principal traditional>definition  dup program-of { function mode definition program }
  definition >locals @ ['] hide for-all  program enter-program
  mode valence if  definition >right-argument @ give-to  then
  mode dyadic? if  definition >left-argument @ give-to  then
  function operands  definition >right-operand @ give-operand  definition >left-operand @ give-operand
  program >first-step @ run-steps  definition outcome-of ;

: call-traditional  ( arguments function mode -- r )  ['] invoke unwinding ;

:noname  { function mode -- }
  mode dyadic?  function principal traditional>definition >left-argument @ 0= and
  if  function mode wrong-valence, exit  then
  function tree-literal,  mode postpone literal
  function mark,  postpone call-traditional  function mode needed, ; is traditional,

\ A control structure outside a function is a function without a name or a header.
:noname  ( -- node )
  position { start }  /traditional record  read-structure over >program !
  traditional-node start since placed ; is structure

;wordlists
