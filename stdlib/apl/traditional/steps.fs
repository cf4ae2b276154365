\ The body of a traditional function is a chain of steps: statements, tests and jumps.
\
\ Its names are the session's, and what they stand for can differ from one call to the next. So a step
\ is translated when it is reached. The translation is kept with the meanings that it relied on, and
\ serves for as long as those hold.

require apl/system/exports.fs

wordlists: internal arrays array/lists apl-functions function-helpers apl-translator apl/traditional/

0
  field: >action        \ ( step -- next-step|0 )
  field: >tokens
  field: >next
  field: >jump
  field: >handler       \ the step of the innermost :Trap round this one
  field: >partner       \ what else the action needs
  field: >translations  \ a list of (xt, assumptions) pairs
  field: >held          \ the value after :For, :Select or :Trap
  field: >turn          \ how far a :For has got
constant /step

: next-step  ( step -- next )  >next @ ;
: jump    ( step -- next )  >jump @ ;
: branching  ( step f -- next )  if  next-step  else  jump  then ;


\ Translations.

8 constant most-translations   \ for one step; further ones are not kept

: assumptions  ( -- pairs )  consulted @ [: dup >meaning @ cons ;] mapped ;

: hold?  ( assumptions -- f )
  begin ?dup while  pop  dup head >meaning @  swap tail <> if  drop false exit  then  repeat  true ;

: known-xt  ( step -- xt|0 )
  >translations @ begin dup while  pop  dup tail hold? if  nip head exit  then  drop  repeat ;

: keep-xt  { xt step -- }  xt assumptions cons  step >translations push  step >translations keepers push ;

: run-tokens  { step compiler -- i*x }
  step known-xt ?dup if  execute exit  then
  session enter-scope  step >tokens @ tree compiler
  step >translations @ length most-translations >= if  run-once exit  then
  ['] word-for unwind-on-error  dup step keep-xt  execute ;

: step-value  ( step -- x )  [: must-be-array array, ;] run-tokens ;


\ Actions.

: line-step  { lines n -- step|0 }  n lines size u< if  lines n item  else  0  then ;

: statement-action  { step -- next }
  nowhere to destination  step ['] top-statement, run-tokens
  destination nowhere = if  step next-step exit  then
  step >partner @ @  destination line-step  nowhere to destination ;

: test,  ( node -- )  must-be-array  dup array,  mark,  postpone >flag ;
: test-action  ( step -- next )  dup ['] test, run-tokens  branching ;

: hold-action  { step -- next }  step step-value step >held !  0 step >turn !  step next-step ;

: subject  ( step -- x )  >partner @ >held @ ;
: case-action       { step -- next }  step  step step-value step subject match?  branching ;
: case-list-action  { step -- next }  step  step step-value step subject contains  branching ;

: trap-action  { step -- next }  step step-value trap-numbers step >held !  step next-step ;
: caught-action  { step -- next }  last-number step >held !  step next-step ;

\ A target is a name, or names in parentheses.
: give-to  { x token -- }
  token system-name? if  x token name>symbol glyph-meaning system>store execute exit  then
  token identifier? if  x token name>symbol assign exit  then
  token parentheses>tokens reversed  dup length { n }
  n 0 do  pop  x i n portion  swap recurse  loop  drop ;

: turn-action  { step -- next }
  step >partner @  dup >held @  swap >turn { items turn }
  turn @ items size = if  step jump exit  then
  items turn @ item  step >tokens @ give-to  1 turn +!  step next-step ;

: hold-each-action  { step -- next }
  step step-value checked-vector ['] ravel map mixed as-table transpose split  step >held !  0 step >turn !  step next-step ;


\ Running them.

: handling  { step code -- next }
  step begin  >handler @ ?dup while
    dup >held @ code traps? if  code note-error  jump exit  then
  repeat  code rethrow ;

: trapped-step  { step -- next }  step step >action @ catch ?dup if  nip step swap handling  then ;

: run-steps  ( step -- )
  begin ?dup while  dup >handler @ if  trapped-step  else  dup >action @ execute  then  repeat ;

;wordlists
