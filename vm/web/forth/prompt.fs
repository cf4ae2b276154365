\ The Forth prompt, a request at a time. The stack and an unfinished definition outlast a request.

wordlists: internal page-words

: .ok  ( i*x -- i*x )  state @ if  ."  compiling"  else  ."  ok"  depth if  space depth .decimal  then  then ;

: take-lines  ( i*x -- j*x )  begin  refill while  interpret  repeat ;

: take-input  ( i*x -- j*x )
  s" <stdin>" source-name 2!  input-id off  line-number off  [: stdin read-next-line ;] refiller !
  ['] take-lines catch ?dup if  recover  else  .ok  then ;

request: forth  ( i*x -- j*x )  0 0 ['] take-input execute-parsing ;request

;wordlists
