\ Throwing with a message. The text is kept until the error is reported.

private

4088 constant detail-room
4096 scratch: detail
8 scratch: detail-code    \ the throw code that the detail belongs to

: detail!  ( c-addr u n -- )  detail-code !  detail detail-room text! ;
: throw-about  ( c-addr u n -- )  \ Throw n, and name the text as its cause.
  dup >r detail! r> throw ;

\ A file word gives a code that the program may throw later, or never. So the name of its file is
\ kept apart, and takes nothing from an error that is on its way.
4096 scratch: failed-file
8 scratch: failed-file-code

: blame-file  { ior c-addr u -- ior }
  ior if
    ior failed-file-code !  c-addr u failed-file detail-room text!
    ior detail-code @ = if  detail-code off  then
  then  ior ;

: cause-of  { n -- c-addr u }  \ The text that belongs to a throw of n. It may be empty.
  n detail-code @ = if  detail text@ exit  then
  failed-file text@  n failed-file-code @ = and ;
: forget-causes  ( -- )  detail-code off  failed-file-code off ;

public

: error  ( c-addr u -- )  \ Throw -2 with this message.
  #abort-message throw-about ;
