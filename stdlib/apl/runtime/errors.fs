\ Errors, and the report that shows where one happened.

require compiler.fs

wordlists: internal arrays array-helpers array/lists apl-translator apl/runtime/

: joined  { a u b v -- c-addr u }  u v + record { text }  a text u move  b text u + v move  text u v + ;


\ The culprit is the place of an error. The translator names it; for an error in running code it is
\ found from the return stack.

variable culprit
variable culprit-throw   \ the throw-count that it belongs to

: fail  ( c-addr u code place|0 -- )  culprit !  throw-count 1+ culprit-throw !  apl-error ;

: error-place  ( -- place|0 )
  culprit-throw @ throw-count <> if  running-place culprit !  throw-count culprit-throw !  then  culprit @ ;


\ A fault that the translator finds in a dfn need not be an error, as a guard may keep clear of it.
\ So it compiles code that reports the fault. In ←{ … } it is eager instead, as Forth is.

false value eager?

: late-fault,  { text u code place -- }
  text u postpone sliteral  code postpone literal  place place,  postpone apl-error ;

: fault,  ( c-addr u code place -- )  eager? if  fail  then  late-fault, ;

: caught-fault,  { code -- }
  eager?  code #syntax <> code #value <> and code #nonce <> and  or if  code rethrow  then
  error-detail code error-place late-fault, ;


\ APL knows an error by its number. One that has no throw code of its own is thrown as #signalled.

s" ERROR" exception constant #signalled
0 value signalled-number

1 constant ws-full-number
10 constant limit-number

#signalled -1 error-numbers entry,

: limit?  { code -- f }  code #deep-definitions =  code #long-definition = or  code #many-locals = or ;

: error-number  { code -- n|0 }
  code #signalled = if  signalled-number exit  then
  code exhausted? if  ws-full-number exit  then
  code limit? if  limit-number exit  then
  code error-numbers find-entry 0= if  0  then ;

: error-code  ( n -- code )  error-numbers key-of 0= if  #signalled  then ;

: apl-error?  ( code -- f )  error-number 0<> ;

: decimal-text  ( u -- c-addr u )  base @ >r decimal  0 <# #s #>  r> base ! ;

: event-name  { n -- c-addr u }
  n case
    ws-full-number of  s" WS FULL"  endof
    7 of  s" FORMAT ERROR"  endof
    19 of  s" FILE ACCESS ERROR"  endof
    22 of  s" FILE NAME ERROR"  endof
    1005 of  s" EOF INTERRUPT"  endof
    error-code #signalled = if  s" ERROR " n decimal-text joined  else  n error-code error-name  then  0
  endcase ;

: raise-event  ( c-addr u n -- )  to signalled-number  #signalled apl-error ;


\ The report.

10 constant line-feed
60 constant shown-context   \ So many characters of a long line are shown on each side of the mark.

: char-at  ( chars i -- char )  item character> ;

: .character  ( char -- )
  dup line-feed = if  drop cr exit  then
  0 { w^ bytes }  bytes xc!+  bytes tuck - type-safely ;
: .characters  ( chars -- )  [: character> .character ;] swap iter ;

: script-text  ( place -- chars )  >script @ >text @ ;
: line-feed?   ( place i -- f )  swap script-text swap char-at line-feed = ;

: line-start  { place -- i }  place >from @  begin  dup while  place over 1- line-feed? 0= while  1-  repeat then ;
: line-end    { place -- i }
  place >from @  begin  dup place script-text size < while  place over line-feed? 0= while  1+  repeat then ;

: line-of  { place -- n }  place >script @ >line @  place >from @ 0 ?do  place i line-feed? -  loop ;

\ A line from a file has the file's name and its number in front; any other has APL's six blanks.
: margin-text  { place -- c-addr u }
  place >script @ >file 2@  dup 0= if  2drop s"       " exit  then
  s" :" joined  place line-of decimal-text joined  s" : " joined ;

: .culprit  { place -- }
  place line-start place >from @ shown-context - max  place line-end place >from @ shown-context + min { start end }
  place margin-text 2dup type-safely  place script-text start end start - slice .characters  cr
  columns  place >from @ start - +  spaces  '^' emit ;

: .cause  { code -- }
  code error-number event-name type
  code limit? if  ." : " code .meaning exit  then
  code #stack-overflow = code #return-overflow = or if  ." : the recursion is too deep" exit  then
  code #dictionary-full = code #ws-full = or if  ." : " code .meaning exit  then
  error-detail dup if  ." : "  then  type-safely ;

: .apl-error  ( code -- )  error-place swap  .cause cr  ?dup if  .culprit cr  then ;

: report-apl-error  ( code -- )  \ Describe on standard error the APL error that was caught last.
  ['] .apl-error >stderr ;

\ Forth's own report of an uncaught error shows the APL too.
action-of .hints constant other-hints
:noname  ( code -- )
  culprit-throw @ throw-count = { explained }
  dup apl-error? if  error-place ?dup if  cr .culprit  true to explained  then  then
  explained if  drop  else  other-hints execute  then ; is .hints

;wordlists
