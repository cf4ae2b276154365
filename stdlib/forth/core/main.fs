\ The program as a whole: the plain prompt, and how it starts and ends.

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
  #interrupted = if  failed-reads off  then  failed-reads @ max-failed-reads < ;
: prompt  ( i*x -- )
  hold-interrupts
  0 0 push-input  s" <stdin>" source-name 2!  input-id off  line-number off  ['] refill-from-user refiller !
  false { failed? }
  begin  ['] next-line catch ?dup if  dup >r recover  true to failed?  r> readable?  then  0= until
  [: 0 check-finished ;] catch ?dup if  recover  true to failed?  then
  at-bye  failed? final-status halt ;

: interpret-option  ( i*x -- j*x )  s" <-e>" source-name 2!  #open-definitions @ >r  interpret  r> check-finished ;
: run-text  ( i*x -- j*x )
  argc @ 1 = if  [: ." Forth text must follow -e" ;] misused  then
  next-arg ['] interpret-option execute-parsing ;
: .usage  ( -- )
  ." Usage: glider-vm IMAGE [FILE | -e CODE]..." cr
  ." Interprets Forth files and code from left to right, and then lines from standard input," cr
  ." until `bye`. At the prompt, `help` says how to begin. `glider-vm --help` lists the" cr
  ." options that go before the image." cr ;
: run-argument  ( i*x c-addr u -- j*x )
  2dup evaluate-option? if  2drop run-text exit  then
  2dup help-option? if  .usage bye  then
  2dup s" -" string-prefix? if  unknown-option  then  included ;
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
