\ What the page can ask of life.img. The worker evaluates the files of this folder after boot, and
\ each request is then one run of the image: its name and numbers are on the stack, any text of the
\ user's is on stdin, and the answer goes to stdout. A request that fails exits with 1.
\
\ The user's program may print. So a request either runs that program or prints an answer, never both.

wordlist constant requests
wordlist constant page-words

wordlists: internal arrays apl-translator life/common/ life-words page-words

: request:  ( "name" -- colon-sys )  requests set-current  : ;
: ;request  ( colon-sys -- )  postpone ;  private ; immediate

: user-text  ( -- c-addr u )  read-stdin ;

\ Answers are JSON.

: .#  ( n -- )  0 .r ;
: .,  ( -- )  ." ," ;
: .quote  ( -- )  '"' emit ;
: .key  ( c-addr u -- )  .quote type .quote ." :" ;

\ A report has two lines: the characters of the program or the line of the file that are to blame,
\ if that is known, and the cause.

: .blamed-characters  ( -- )
  error-place ?dup if  s" from" .key dup >from @ .# .,  s" to" .key >to @ .#  then ;

: .blamed-line  ( -- )  blamed-line if  s" line" .key blamed-line .#  then ;

: .failure  { code -- }
  ." {"  code apl-error? if  .blamed-characters  else  .blamed-line  then  ." }" cr
  code refused = if  code .refusal exit  then
  code apl-error? if  code .cause  else  code .message  then ;

: serve  { name u -- }
  name u requests find-name-in  name free throw  name>interpret
  catch ?dup if  ['] .failure >stderr  1 (bye)  then ;

' serve is-entry

;wordlists
