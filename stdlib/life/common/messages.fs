\ The messages with which Life refuses a file or a command line. One is gathered with the say words,
\ and then thrown by `refuse` or `misuse`, or shown by `warn`.

require strings.fs

wordlists: internal life/common/

s" Life cannot go on" exception constant refused
s" wrong usage" exception constant wrong-use

40 constant longest-quotation
create message  0 , notes-room allot

: take-message  ( -- c-addr u )  message text@  0 message ! ;
: say  ( c-addr u -- )  [: type ;] message capture ;
: say-char  ( char -- )  ['] emit message capture ;
: say"  ( "text<quote>" -- )  postpone s"  postpone say ; immediate
: say#  ( n -- )  numeral say ;
: say-size  ( width height -- )  swap say# say" x" say# ;

: say-error  ( ior -- )  ['] .meaning message capture ;

: hex-digit  ( u -- char )  15 and  s" 0123456789ABCDEF" drop + c@ ;

\ A quotation shows whatever is not printable ASCII by its code.
: say-byte  ( char -- )
  dup bl 127 within if  say-char exit  then
  '\' say-char 'x' say-char  dup 4 rshift hex-digit say-char  hex-digit say-char ;

: say-quoted  { c-addr u -- }
  '"' say-char
  c-addr u longest-quotation min bounds ?do  i c@ say-byte  loop
  u longest-quotation > if  say" …"  then
  '"' say-char ;

: warn  ( -- )  take-message [: ." life: warning: " type-safely cr ;] >stderr ;
: refuse  ( -- )  take-message refused throw-about ;
: misuse  ( -- )  take-message wrong-use throw-about ;
: .refusal  ( code -- )  cause-of type-safely ;

: make-printable  ( c-addr u -- )  \ Overwrite the control codes in a text.
  begin  dup while
    2dup printable-length ?dup 0= if  over dup c@ #tab = if  bl  else  '?'  then  swap c!  1  then  /string
  repeat 2drop ;

\ What to make of a code from `catch`. Any that is not asked about is thrown again.

: out-of-memory?  ( code -- flag )  dup #no-memory <> if  dup rethrow  then  0<> ;
: missing?  ( code -- flag )  dup #unsupported <> if  dup rethrow  then  0<> ;  \ The VM lacks a host word.

;wordlists
