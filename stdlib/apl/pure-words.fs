\ Whether a Forth word surely does nothing but give its result. It may hold pure dfns and call other
\ such words, and between those move its items about and count. A dfn ends in `own-pure` if all is
\ pure up to there, so code is read backwards as far as that.

require array/arrays.fs

wordlists: arrays internal

create inert-opcodes  256 allot   inert-opcodes 256 erase

: inert:  ( "mnemonics" -- )
  begin  parse-name dup while  find-opcode inert-opcodes +  true swap c!  repeat 2drop ;

inert: enter exit lit dup drop swap over rot -rot nip tuck 2dup 2drop local@ local! 2>r ?do loop 2rdrop

defer pure-code?  ( index -- f )  \ Of the definition that starts there.

: callee  ( instruction -- index|0 )
  dup opcode  dup [op] call =  swap [op] tail = or  swap operand and ;

: inert?  { instruction newest -- f }  \ Only definitions before the newest count, which rules out recursion.
  instruction callee ?dup if  dup newest u< if  pure-code?  else  drop false  then  exit  then
  instruction opcode inert-opcodes + c@ 0<> ;

: pure-between?  { start end fetch newest -- f }
  start end 1- do
    i fetch execute  dup callee ['] own-pure >code = if  drop true unloop exit  then
    newest inert? 0= if  false unloop exit  then
  -1 +loop  true ;

:noname  ( index -- f )  code-extent  ['] code@ 2 pick pure-between? ;  is pure-code?

: pure-word?  ( xt -- f )  >code pure-code? ;

: pure-so-far?  ( -- f )  \ Of the definition that is being compiled.
  first-instruction @ compiled @ [: instruction-at @ ;] code-here pure-between? ;

;wordlists
