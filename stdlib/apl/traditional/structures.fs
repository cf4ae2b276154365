\ From the lines of a traditional function to its steps: labels and control structures.
\ A list of steps whose jumps are not known yet is settled by `land-jumps`, as `then` settles an `if`.

require steps.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator apl/traditional/

0
  field: >first-step
  field: >lines    \ the step that starts each line
  field: >labels   \ a list of (symbol, line) pairs
  field: >holders  \ the steps that hold a value, of which each call needs its own
constant /program

0 value program
0 value last-step
0 value handler


\ Steps.

: new-step  { tokens action -- step }
  /step record { step }
  action step >action !  tokens step >tokens !  handler step >handler !
  step  last-step if  last-step >next  else  program >first-step  then  !  step to last-step  step ;

: with-partner  ( step x -- step )  over >partner ! ;
: holder  ( tokens action -- step )  new-step  dup program >holders push ;

: landing  ( -- step )  0 ['] next-step new-step ;
: aim      ( steps target -- )  swap begin ?dup while  pop >jump 2 pick swap !  repeat  drop ;
: land-jumps     ( steps -- )  landing aim ;
: jump-step     ( -- step )  0 ['] jump new-step ;
: jump-back-to  ( target -- )  jump-step >jump ! ;

: statement-step  ( tokens -- )  ['] statement-action new-step  program >lines with-partner drop ;


\ Lines.

0 value line-count
0 value counted      \ the position up to which lines have been counted
variable line-steps  \ a list of (line, step) pairs
0 value unclosed     \ how many structures are open

: count-lines  ( -- )
  position counted ?do  i position - char-ahead line-feed = if  line-count 1+ to line-count  then  loop
  position to counted ;

: label  ( -- )
  this letter? 0= if  exit  then
  position  dup to token-start  read-name { start name }  skip-spaces
  ':' skip? if  name line-count cons  program >labels push  else  start to position  then ;

: start-line  ( -- )  count-lines  line-count landing cons line-steps push  skip-spaces label ;

: next-clause  ( -- )
  begin
    skip-spaces  this end-of-text = unclosed and if  extend-script drop  then
    line-feed skip? if  start-line true  else  '⋄' skip?  then
  0= until ;

: lines-vector  ( -- b )
  line-count 1+ new-vector { v }
  line-steps @ begin ?dup while  pop  dup tail  v rot head item!  repeat  v ;


\ Keywords.

: keyword  ( -- c-addr u )
  skip-spaces  position to token-start
  keyword-ahead? if  step skip-letters  then  ['] noop token-text ;

: keyword?  { text u -- f }   \ If it is the next, pass over it.
  position  keyword text u capscompare 0=  dup if  nip  else  swap to position  then ;

: clause?  ( c-addr u -- f )  next-clause keyword? ;

: misplaced  ( c-addr u -- )  keyword 2drop  #syntax misread ;

: clause-tokens  ( -- tokens )
  phrase  dup 0= if  s" an expression is needed here" misplaced  then ;

: end-of-clause  ( -- )  skip-spaces  line-end? this '⋄' = or 0= if  stray  then ;

: clause-argument  ( -- tokens )  clause-tokens end-of-clause ;

: ending  { text u -- }
  text u clause? 0= if
    s" :End" keyword? 0= if  text u s"  is missing" joined misplaced  then
  then  end-of-clause ;

wordlist constant openers   \ A word for each keyword that starts a structure or is one by itself.

: opener  ( -- xt|0 )
  position  keyword openers search-wordlist  dup if  drop nip  else  swap to position  then ;

: clause  ( -- more? )
  next-clause  this end-of-text = if  false exit  then
  keyword-ahead? 0= if  phrase ?dup if  statement-step  then  end-of-clause  true exit  then
  opener dup if  execute true  then ;

: clauses  ( -- )  begin  clause 0= until ;

: nested  ( xt -- )  unclosed 1+ to unclosed  execute  unclosed 1- to unclosed ;


\ Conditions. Each gives the steps that jump if it is false.

: test  ( -- step )  clause-argument ['] test-action new-step ;

: continued?  { text u -- f }   \ Does the next clause start with this keyword? If not, nothing is read.
  position  begin  skip-spaces  this end-of-text = unclosed and if  extend-script drop  then  separator? 0= until
  text u keyword?  dup if  nip  else  swap to position  then ;

: condition  ( -- steps )
  test 0 cons  begin
    s" :AndIf" continued? if  test swap cons  false  else
      s" :OrIf" continued?  dup if  drop  jump-step 0 cons  swap land-jumps  test 0 cons  swap land-jumps  true  then  0=
    then
  until ;

: otherwise  ( exits skips -- exits' )  jump-step rot cons  swap land-jumps ;

: last-branch  { exits skips -- }
  s" :Else" clause? if  end-of-clause  exits skips otherwise  clauses  else  skips land-jumps  exits  then  land-jumps ;

: branch-block  ( -- skips )   \ Statements may stand before an :AndIf.
  condition clauses  begin  s" :AndIf" clause? while  test swap cons  clauses  repeat ;

: if-branches  ( -- )
  0 branch-block  begin  s" :ElseIf" clause? while  otherwise branch-block  repeat
  last-branch  s" :EndIf" ending ;

: case-action?  ( -- xt true | false )
  s" :Case" clause? if  ['] case-action true exit  then
  s" :CaseList" keyword? dup if  ['] case-list-action swap  then ;

: cases  { exits subject -- }   \ The first case is reached without a jump.
  exits 0  begin  case-action? while  { action }
    dup if  otherwise  else  drop  then
    clause-argument action new-step subject with-partner 0 cons  clauses
  repeat
  dup 0= if  drop  s" :Else" clause? if  end-of-clause clauses  then  land-jumps  else  last-branch  then ;

: select-branches  ( -- )  0  clause-argument ['] hold-action holder  cases  s" :EndSelect" ending ;

: trap-branches  ( -- )
  clause-argument ['] trap-action holder { trap }
  trap to handler  clauses  trap >handler @ to handler
  jump-step 0 cons  0 ['] caught-action holder  dup trap >jump !  cases  s" :EndTrap" ending ;


\ Loops.

0 value loop-jumps   \ in the innermost loop, or 0

0
  field: >leaves
  field: >continues
constant /loop-jumps

: loop-block  ( -- exits )
  loop-jumps  /loop-jumps record to loop-jumps  clauses
  loop-jumps >continues @ land-jumps  loop-jumps >leaves @  swap to loop-jumps ;

: loop-end  { top text u -- }
  s" :Until" clause? 0= if  top jump-back-to  text u ending exit  then
  unclosed 1- to unclosed  condition top aim  unclosed 1+ to unclosed ;

: while-loop  ( -- )  landing { top }  condition loop-block  top s" :EndWhile" loop-end  land-jumps land-jumps ;

: repeat-loop  ( -- )  end-of-clause  landing { top }  loop-block  top s" :EndRepeat" loop-end  land-jumps ;

: names-token  { tokens -- token }
  tokens tail if  tokens #parentheses #unparsed leaf  else  tokens head  then
  dup only-names? 0= if  tokens head s" names are needed here" malformed  then ;

: for-action  ( -- xt )
  s" :In" keyword? if  ['] hold-action exit  then
  s" :InEach" keyword? 0= if  s" :In is missing" misplaced  then  ['] hold-each-action ;

: for-loop  ( -- )
  clause-tokens names-token  for-action  clause-argument swap holder { names items }
  names ['] turn-action new-step items with-partner { top }
  loop-block  top jump-back-to  s" :EndFor" ending  top swap cons land-jumps ;

: loop-jump  ( field-xt -- )
  loop-jumps 0= if  s" there is no loop round this" #syntax misread  then
  jump-step  loop-jumps rot execute push  end-of-clause ;


: go-to  ( -- )
  s" →" symbol #name #unparsed leaf  token-start since placed  clause-argument reversed cons reversed  statement-step ;

: section-lines  ( -- )  skip-comment  clauses  s" :EndSection" ending ;

: lacks  ( c-addr u -- )  s"  are not supported" joined  #nonce misread ;

get-current  openers set-current
: :If         ['] if-branches nested ;
: :Select     ['] select-branches nested ;
: :Trap       ['] trap-branches nested ;
: :While      ['] while-loop nested ;
: :Repeat     ['] repeat-loop nested ;
: :For        ['] for-loop nested ;
: :Section    ['] section-lines nested ;
: :Leave      ['] >leaves loop-jump ;
: :Continue   ['] >continues loop-jump ;
: :Return     jump-step drop  end-of-clause ;
: :GoTo       go-to ;
: :With       s" namespaces" lacks ;
: :Namespace  s" namespaces" lacks ;
: :Class      s" objects" lacks ;
: :Hold       s" threads" lacks ;
set-current


: read-program  { xt -- program }
  /program record to program
  0 to last-step  0 to handler  0 to loop-jumps  0 to unclosed
  0 to line-count  0 to counted  0 line-steps !
  landing drop  xt execute  lines-vector program >lines !  program ;

: out-of-place  ( -- )  keyword s"  is out of place" joined  #syntax misread ;

: read-body  ( -- program )  [: clauses  this end-of-text <> if  out-of-place  then ;] read-program ;

: read-structure  ( -- program )  [: opener ?dup 0= if  out-of-place  then  execute ;] read-program ;

;wordlists
