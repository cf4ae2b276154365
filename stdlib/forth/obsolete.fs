\ Words that Forth 94 had and Forth 2012 dropped.

variable span  ( -- addr )  \ The variable that holds the length of the line that `expect` read.

: expect  ( c-addr u -- )  \ Read a line of at most u bytes from standard input.
  accept span ! ;
: convert  ( ud1 c-addr1 -- ud2 c-addr2 )  \ Add the digits after c-addr1 to a number.
  1+ -1 1 rshift >number drop ;

wordlists: internal

public

: tib  ( -- c-addr )  \ The start of the line being interpreted.
  source drop ;
: #tib  ( -- addr )  \ The cell that holds the length of the line being interpreted.
  line ;
: query  ( -- )  \ Read a line from standard input, and interpret that instead of the rest of this one.
  stdin read-next-line 0= #end-of-file and throw ;

;wordlists
