\ gforth's words for what surrounds the program: folders, commands and the clock.

require forth/string.fs
require forth/terminal.fs
require control.fs
require files.fs

wordlists: internal wordlist

import set-dir  ( c-addr u -- ior )
import =mkdir  ( c-addr u mode -- ior )
import current-folder  ( -- c-addr u )
import list-folder  ( c-addr1 u1 -- c-addr2 u2 ior )
import run-shell  ( c-addr u -- status )
import wait-for-pipe  ( fileid -- status ior )

: copy-if-room  ( c-addr1 u1 c-addr2 u2 -- u3 fits? )  2 pick min  rot over = >r  dup >r move  r> r> ;

\ An open folder holds the names not yet read, and the heap block that they are in.
0  2 cells +field folder-rest  field: folder-names  constant /folder

: next-name  ( dirid -- c-addr u )
  folder-rest { rest }  rest 2@ drop cstring>sstring  rest 2@ 2 pick 1+ /string rest 2! ;

public

: set-dir  ( c-addr u -- ior )  \ Change the working directory.
  2dup set-dir  -rot blame-file ;
: =mkdir  ( c-addr u mode -- ior )  \ Make a folder with these permission bits.
  >r 2dup r> =mkdir  -rot blame-file ;
: get-dir  ( c-addr1 u1 -- c-addr2 u2 )  \ Put the working directory in a buffer; 0 0 if it does not fit.
  { buffer size }  current-folder  2dup buffer size copy-if-room  2swap drop free throw
  if  buffer swap  else  drop 0 0  then ;
: open-dir  ( c-addr u -- dirid ior )  \ Open a folder for read-dir.
  2dup 2>r list-folder  2r> blame-file ?dup if  nip exit  then
  /folder allocate throw >r  over r@ folder-names !  r@ folder-rest 2!  r> 0 ;
: read-dir  ( c-addr u1 dirid -- u2 flag ior )  \ Read the next name in a folder; the flag is false after the last.
  dup folder-rest @ 0= if  drop 2drop  0 false 0 exit  then
  next-name 2swap copy-if-room  true swap 0= #long-path and ;
: close-dir  ( dirid -- ior )  \ Close a folder.
  dup folder-names @ free  swap free or ;
: mkdir-parents  { c-addr u mode -- ior }  \ Make a folder, and those that it is in.
  u 1 +do  c-addr i + c@ '/' = if  c-addr i mode =mkdir drop  then  loop  c-addr u mode =mkdir ;

0 value $?  ( -- n )  \ The wait status of the last shell command.
: system  ( c-addr u -- )  \ Run a command in the shell.
  run-shell to $? ;
: sh  ( "command" -- )  \ Run the rest of the line in the shell.
  #lf parse system ;

import open-pipe  ( c-addr u fam -- fileid ior )  \ Run a command, and open its output with `r/o` or its input with `w/o`.
: close-pipe  ( fileid -- status ior )  \ Close a pipe, and wait for its command.
  dup close-file >r  wait-for-pipe  r> over 0= and or ;
: sh-get  ( c-addr u -- c-addr' u' )  \ Run a command, and give its output on the heap.
  r/o open-pipe throw  dup slurp-fid  rot close-pipe throw to $? ;

: ntime  ( -- ud )  \ Nanoseconds since 1970, in steps of a thousand.
  utime 1000 1 m*/ ;
: ns  ( ud -- )  \ Wait so many nanoseconds, rounded up to milliseconds.
  999999 m+ 1000000 um/mod nip ms ;

;wordlists
