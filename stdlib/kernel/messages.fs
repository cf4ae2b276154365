\ The messages that belong to throw codes.

private

variable messages   \ a list of entries, the newest first

: >next-message  ( entry -- addr )  ; inline
: >message-code  ( entry -- addr )  8 + ; inline
: >message-text  ( entry -- addr )  16 + ; inline
32 constant /message

: add-message  { n c-addr u entry -- }
  n entry >message-code !  c-addr u entry >message-text 2!
  messages @ entry >next-message !  entry messages ! ;
: known-message  { n -- c-addr u | 0 0 }
  messages @  begin ?dup while
    dup >message-code @ n = if  >message-text 2@ exit  then  >next-message @
  repeat  0 0 ;
: system-error?  ( n -- flag )  #system-errors swap -  1 512 within ;

: .meaning  { n -- }
  n system-error? if  n system-error-text over -rot type  free drop exit  then
  n known-message ?dup if  type-safely exit  then  drop
  s" uncaught throw " type n .decimal ;
: .message  { n -- }  \ Print what a throw code means, with its cause if that is known.
  n cause-of  dup 0= if  2drop n .meaning exit  then
  n #abort-message <> if  n .meaning s" : " type  then  type-safely ;

-4096 value next-exception

public

: exception  { c-addr u -- n }  \ Give a new throw code that has this message.
  next-exception  dup c-addr u save-mem  /message allocate throw  add-message
  dup 1- to next-exception ;
