\ Output is gathered in a buffer, so that a file can be replaced in one piece, and a frame can be taken back.

require buffers.fs

wordlists: life/common/

empty-buffer: output
false value streaming?  \ May a row go to stdout as soon as it is complete?

: #put  ( -- n )  output buffer-used ; inline

: put-space  ( u -- addr )  \ Add so many bytes, for the caller to fill.
  output extend-buffer  dup 0= if  say" there is not enough memory for the output" refuse  then ;

: put  ( c-addr u -- )  dup put-space swap move ;
: put"  ( "text<quote>" -- )  postpone s"  postpone put ; immediate
: put-char  ( char -- )  1 put-space c! ; inline
: put#  ( n -- )  numeral put ;
: put-and-free  ( addr len -- )  over >r put  r> free throw ;

: take-back  ( n -- )  #put min output to buffer-used ;  \ Keep only the first n bytes.
: take-output  { n -- c-addr u }  output buffer-text n /string  n take-back ;  \ All after the first n bytes.
: flush-output  ( -- )  0 take-output type ;
: stream-output  ( flag -- )  to streaming? ;

: end-line  ( -- )  #lf put-char ;
: end-row  ( -- )  end-line  streaming? if  flush-output  then ;

;wordlists
