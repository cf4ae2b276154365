\ Output is gathered in a buffer, so that a file can be replaced in one piece.

require world.fs
require notes.fs

wordlists: life-words

import gzip  ( addr len -- addr' len' )

0 0 2value destination  \ A file's name, or 0 0 for stdout.

: to-file?  ( -- flag )  destination nip 0<> ;

0 value buffer
0 value buffer-room
0 value #buffered
0 value #complete  \ How much of that is whole frames.

: grow-buffer  { needed -- }
  needed 3 * 2/ 4096 max { room }
  buffer room resize if  say" there is not enough memory for the output" refuse  then
  to buffer  room to buffer-room ;

: reserve  ( u -- addr )
  #buffered +  dup buffer-room > if  dup grow-buffer  then
  buffer #buffered +  swap to #buffered ;

: put  ( c-addr u -- )  dup reserve swap move ;
: put"  ( "text<quote>" -- )  postpone s"  postpone put ; immediate
: put-char  ( char -- )  1 reserve c! ; inline
: put#  ( n -- )  numeral put ;
: put-headcount  ( -- )  headcount long-numeral put ;
: end-line  ( -- )  #lf put-char ;
: put-and-free  ( addr len -- )  over >r put  r> free throw ;

: put-rule  ( -- )  rule-name put  bounded? if  ':' put-char grid-suffix put  then ;

: put-note  ( c-addr u kind -- )  '#' put-char put-char  dup if  bl put-char  then  put end-line ;
: put-notes  ( -- )  ['] put-note take-notes ;

: flush-output  ( -- )
  to-file? 0= if  buffer #buffered  0 to #buffered  0 to #complete  type  then ;

: refuse-destination  ( -- )  say" cannot write " destination say say" : " ;

: save-output  ( -- )
  buffer #buffered  destination s" .gz" ends? if  gzip  then
  destination replace-file ?dup if  refuse-destination say-error refuse  then ;

: close-output  ( -- )  to-file? if  save-output  else  flush-output  then ;

\ A long run should not end in the discovery that its folder is missing.

: folder-of  ( name u -- name u' )
  begin  dup while  2dup + 1- c@ '/' <> while  1-  repeat then ;

: check-destination  ( -- )
  destination folder-of  dup 0= if  2drop exit  then
  file-status nip ?dup if  refuse-destination say-error refuse  then ;

;wordlists
