\ APL on its own: lines from a file, a pipe or the prompt.
\
\     glider-asm build apl-prompt.fs -o apl.img
\     glider-vm apl.img [FILE.apl]

require apl/prompt.fs

wordlists: apl-translator

: usage  ( -- )
  ." Usage: glider-vm apl.img [FILE.apl]" cr
  ." Runs APL from the file or from standard input. At the prompt, )help lists the commands." cr ;

: wrong-usage  ( -- )  ['] usage >stderr  2 (bye) ;

: main  ( -- )  \ Run the lines of the file named by the argument, or those of standard input.
  next-arg { path u }
  path u s" --help" str=  path u s" -h" str= or if  usage exit  then
  next-arg drop if  wrong-usage  then
  path 0=  path u s" -" str= or if  run-input  else
    path u s" -" string-prefix? if  wrong-usage  then
    path u run-file
  then
  failed? 1 and (bye) ;

' main is-entry

;wordlists
