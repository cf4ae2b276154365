\ The prompt on a terminal: a banner, `ok`, and lines that can be edited, recalled and completed.

require terminal.fs

wordlists: internal wordlist

-28 constant interrupted

: interactive?  ( -- flag )  stdin-terminal? stdout-terminal? and ;
: styled  ( c-addr u style u2 -- )  colour? if  csi type  s" 0m" csi  else  2drop type  then ;

: banner  ( -- )
  s" Glider Forth" s" 1m" styled  ." . Type `help` to begin and `bye` to leave." cr ;
: ok  ( i*x -- i*x )
  space s" ok" s" 32m" styled  depth if  space depth .decimal  then  cr ;

: names-size  ( -- u )  0  newest @ begin ?dup while  tuck name>string nip + 1+  swap older  repeat ;
: append-name  ( addr nt -- addr' )  name>string { addr name u }  name addr u move  bl addr u + c!  addr u + 1+ ;
: visible-names  ( -- c-addr u )  \ An allocated text, with a blank after each name.
  names-size allocate throw dup
  newest @ begin ?dup while  dup visible? if  tuck append-name swap  then  older  repeat
  over - ;

: cue  ( -- c-addr u )  state @ if  s" | "  else  s" > "  then ;
: try-editing  ( -- c-addr u true 0 | false 0 | n )
  ['] visible-names catch if  0 0  then  { names u }
  names u [: cue 2swap 0 0 edit-line ;] catch  dup if  nip nip  then  names free drop ;
\ Ctrl-C drops the line, and also any definition that the line belongs to.
: edited-line  ( -- c-addr u true | false )
  begin  try-editing  dup interrupted =  state @ 0= and  while  drop  repeat  throw ;
: refill-by-editing  ( -- flag )
  edited-line dup if
    >r save-mem  line-block @ free drop  over line-block !  set-line  1 line-number +!  r>
  then ;

:noname  ( -- )  interactive? if banner then ;  is greet
:noname  ( -- )  interactive? state @ 0= and if ok then ;  is acknowledge
:noname  ( -- flag )  interactive? if  refill-by-editing  else  stdin read-next-line  then ;  is refill-from-user
:noname  ( failed? -- status )  interactive? 0= and 1 and ;  is final-status

;wordlists
