\ Output is gathered in a buffer, so that a file can be replaced in one piece, and a frame can be taken back.

require messages.fs

wordlists: life/common/

0 value output-buffer
0 value output-room
0 value #put
false value streaming?  \ May a row go to stdout as soon as it is complete?

: grow-output  { needed -- }
  needed 3 * 2/ 4096 max { room }
  output-buffer room resize if  say" there is not enough memory for the output" refuse  then
  to output-buffer  room to output-room ;

: put-space  ( u -- addr )  \ Add so many bytes, for the caller to fill.
  #put +  dup output-room > if  dup grow-output  then
  output-buffer #put +  swap to #put ;

: put  ( c-addr u -- )  dup put-space swap move ;
: put"  ( "text<quote>" -- )  postpone s"  postpone put ; immediate
: put-char  ( char -- )  1 put-space c! ; inline
: put#  ( n -- )  numeral put ;
: put-and-free  ( addr len -- )  over >r put  r> free throw ;

: take-back  ( n -- )  #put min to #put ;  \ Keep only the first n bytes.
: take-output  { n -- c-addr u }  output-buffer #put n /string  n to #put ;  \ All after the first n bytes.
: flush-output  ( -- )  0 take-output type ;
: stream-output  ( flag -- )  to streaming? ;

: end-line  ( -- )  #lf put-char ;
: end-row  ( -- )  end-line  streaming? if  flush-output  then ;

;wordlists
