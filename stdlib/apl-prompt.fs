\ APL on its own: lines from the arguments, a file, a pipe or the prompt.
\
\     glider-asm build apl-prompt.fs -o apl.img
\     glider-vm apl.img [-e APL]… [FILE.apl]

require apl/session/exports.fs

wordlists: internal array/lists apl-translator

: usage  ( -- )
  ." Usage: glider-vm apl.img [-e APL]... [FILE.apl]" cr
  ." Runs each -e and the file from left to right. Without either, or with - for the file, it runs" cr
  ." APL from standard input. At the prompt, )help lists the commands." cr ;

: wrong-usage  ( -- )  ['] usage >stderr  2 (bye) ;

: input-name?  ( c-addr u -- f )  s" -" str= ;

: check-arguments  ( -- )   \ Nothing runs unless all of them are right.
  0  argc @ 1 ?do
    i arg help-option? if  usage bye  then
    i arg evaluate-option? if  i 1+ argc @ = if  wrong-usage  then  2  else
      i arg check-option
      i arg s" -" string-prefix?  i arg input-name? 0= and if  wrong-usage  then  1+ 1
    then
  +loop  1 > if  wrong-usage  then ;

: run-apl-argument  ( c-addr u -- )
  2dup evaluate-option? if  2drop next-arg run-apl-text exit  then
  2dup input-name? if  2drop run-input  else  run-file  then ;

: run-apl-arguments  ( -- )  begin  next-arg over while  run-apl-argument  repeat  2drop ;

: apl-main  ( -- )
  check-arguments  start-session
  argc @ 1 = if  run-input  else  ['] run-apl-arguments catch ?dup if  recover-from  then  then
  leave-session ;

' apl-main is-entry

;wordlists
