\ The Facility word set: structures and clocks. Its keyboard and screen words are in terminal.fs.

: begin-structure  ( "name" -- addr 0 )  \ Begin a structure; name will give its size.
  create here 0  0 ,  does> @ ;
: end-structure  ( addr size -- )  \ End a structure.
  swap ! ;
: 2field:  ( n1 "name" -- n2 )  \ Define a field that holds a double.
  aligned 2 cells +field ;

import time&date  ( -- second minute hour day month year )  \ Give the local time.

wordlists: wordlist

import processor-time  ( -- microseconds )

public

: cputime  ( -- d-user d-system )  \ Give the processor time used, in microseconds; all of it counts as user time.
  processor-time 0  0 0 ;

;wordlists
