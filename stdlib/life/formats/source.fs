\ The text of a pattern file, and the reader's place in it. Lines end in LF, CR or both.

require life/common/exports.fs

wordlists: life/common/ life/ life/formats/

0 value text-start
0 value text-end
0 value cursor
0 value error-at  \ The place that a refusal is about.

: rewind  ( -- )  text-start to cursor  text-start to error-at ;
: begin-text  ( c-addr u -- )  over + to text-end  to text-start  rewind ;
: more?  ( -- flag )  cursor text-end < ; inline
: break?  ( char -- flag )  dup #lf =  swap #cr = or ; inline

: line-end  ( addr -- addr' )
  begin  dup text-end < while  dup c@ break? 0= while  1+  repeat then ;

: past-break  ( addr -- addr' )
  dup 1+ text-end < if  dup c@ #cr =  over 1+ c@ #lf = and -  then  1+ text-end min ;

: take-line  ( -- c-addr u )
  cursor to error-at
  cursor dup line-end  dup past-break to cursor  over - ;

: unread-line  ( -- )  error-at to cursor ;

: error-line  ( -- n )
  1 text-start  begin  line-end dup error-at < while  past-break  swap 1+ swap  repeat drop ;

: stray  ( addr -- )  dup to error-at  say" unexpected character "  1 say-quoted ;

: coordinate  ( c-addr u -- n )
  2dup >signed if  nip nip exit  then
  say-quoted say"  is not a whole number up to 2^61" refuse ;

: coordinates  ( c-addr u -- x y )
  split-word coordinate -rot
  split-word dup 0= if  say" half a pair: the x coordinate has no y" refuse  then
  coordinate -rot
  trimmed dup if  say" unexpected " say-quoted say"  after a pair of coordinates" refuse  then
  2drop ;

;wordlists
