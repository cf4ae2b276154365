\ The program as a whole: its arguments, the plain prompt, and how it starts and ends.

variable argc  ( -- addr )  \ The variable that counts the arguments left, with the program's name.
variable argv  ( -- addr )  \ The variable that holds the address of the arguments, as C strings.

: cstring>sstring  ( c-addr -- c-addr u )  \ Measure a string that ends with a zero byte.
  dup  begin dup c@ while 1+ repeat  over - ;
: arg  ( n -- c-addr u )  \ Argument n, or 0 0 if there is none. Argument 0 is the program's name.
  dup argc @ u< if  cells argv @ + @ cstring>sstring  else  drop 0 0  then ;
: shift-args  ( -- )  \ Remove argument 1.
  argc @ 1 > if  argv @ dup @ over cell+ !  cell+ argv !  -1 argc +!  then ;
: next-arg  ( -- c-addr u )  \ Take argument 1, or give 0 0 if there is none.
  1 arg shift-args ;

private
defer at-bye  ( -- )  ' noop is at-bye
public

: (bye)  ( status -- )  \ End the program with an exit status.
  halt ;
: bye  ( -- )  \ End the program.
  at-bye  0 halt ;
: is-entry  ( xt -- )  \ Make a word what the image runs when it boots.
  entry-root ! ;
: save-image  ( c-addr u -- )  \ Write the system as it is now to an image file.
  2dup write-image ?dup if throw-about then 2drop ;

private

variable argument-block   \ the table of arguments, and then their texts

: arguments-size  ( -- u )
  argument-count 2 + cells  argument-count 0 ?do  i argument swap free drop + 1+  loop ;
: store-argument  { addr n -- addr' }
  n argument { text u }  text addr u move  0 addr u + c!  text free drop
  addr argv @ n 1+ cells + !  addr u + 1+ ;
: load-arguments  ( -- )
  argument-block @ free drop  arguments-size allocate throw  dup argument-block !  argv !
  argument-count 1+ argc !  s\" glider-vm\z" drop argv @ !  argv @ argc @ cells + dup off  cell+
  argument-count 0 ?do  i store-argument  loop  drop ;

\ The prompt. The words that a terminal adds are deferred.

defer greet  ( -- )  ' noop is greet
defer acknowledge  ( -- )  ' noop is acknowledge
defer refill-from-user  ( -- flag )  :noname stdin read-next-line ; is refill-from-user
defer final-status  ( failed? -- status )  :noname 1 and ; is final-status

import hold-interrupts  ( -- )

16384 constant /reserve
100 constant max-failed-reads

: clear-stacks  ( i*x -- )  stack-base sp!  float-base fp! ;
: recover  ( i*x n -- )  \ Whatever goes wrong with the report, the next line finds a system that works.
  >r clear-stacks  r> [: note-place report-error ;] catch drop
  0 abandon-definitions  state off  name-chosen? off  clear-stacks  <#
  order-depth @ 0= if  forth-wordlist >order  then ;

\ While a line runs, a block is held back, so that a full heap still has room for the next line.
variable reserve
variable failed-reads   \ in a row

: read-a-line  ( xt -- i*x )
  reserve @ free drop  reserve off  1 failed-reads +!  execute  failed-reads off
  /reserve allocate drop reserve ! ;
: next-line  ( i*x -- j*x flag )  ['] refill read-a-line dup if  drop interpret acknowledge true  then ;
: readable?  ( n -- flag )  \ Is there hope of another line after this error?
  -28 = if  failed-reads off  then  failed-reads @ max-failed-reads < ;
: prompt  ( i*x -- )
  hold-interrupts
  0 0 push-input  s" <stdin>" source-name 2!  input-id off  line-number off  ['] refill-from-user refiller !
  false { failed? }
  begin  ['] next-line catch ?dup if  dup >r recover  true to failed?  r> readable?  then  0= until
  [: 0 check-finished ;] catch ?dup if  recover  true to failed?  then
  at-bye  failed? final-status halt ;

: interpret-option  ( i*x -- j*x )  s" <-e>" source-name 2!  nesting @ >r  interpret  r> check-finished ;
: misused  ( c-addr u c-addr2 u2 -- )
  [: ." error: " type type-safely cr ;] >stderr  2 halt ;
: run-argument  ( i*x c-addr u -- j*x )
  2dup s" -e" str= >r  2dup s" --evaluate" str= r> or if
    argc @ 1 = if  s" Forth text must follow " misused  then
    2drop next-arg ['] interpret-option execute-parsing exit
  then
  2dup s" -" string-prefix? if  s" unknown option " misused  then  included ;
: run-arguments  ( -- )  begin  argc @ 1 >  while  next-arg run-argument  repeat ;

variable had-arguments?
: greet-if-idle  ( -- )  had-arguments? @ 0= if greet then ;

public

defer 'cold  ( -- )  \ What an image does when it starts, before it looks at its arguments.
defer bootmessage  ( -- )  \ What it does after the arguments and before the prompt: at first, it greets.
' noop is 'cold  ' greet-if-idle is bootmessage
true value script?  ( -- flag )  \ Tell whether the prompt is still to come.

private

: run-forth  ( -- )  argc @ 1 > had-arguments? !  run-arguments  false to script?  bootmessage prompt ;
: run-image  ( -- )  'cold  entry-root @ ?dup if  execute  else  run-forth  then ;

: main  ( -- )
  load-arguments  true to script?  stdin to infile-id
  ['] run-image catch ?dup if  report-error 1 halt  then ;

' main main-root !

public

: quit  ( -- )  \ Drop all sources and the return stack, and go to the prompt.
  begin input-depth @ while  source-id 0> if source-id close-file drop then  pop-input  repeat
  0 abandon-definitions  state off  return-base rp!  prompt ;
