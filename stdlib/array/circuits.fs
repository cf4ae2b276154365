\ Kept circuits. A function that treats every cell of a board alike, by the cells near it, is a
\ boolean circuit. Once that is known, it can run for many generations without the function.

require boards.fs

wordlists: internal arrays array-helpers

import (begin-trace)  ( board -- copy true | board false )
import (end-trace)  ( result -- circuit|0 )
import (reach)  ( circuit -- n true | circuit false )
import (iterate)  ( board circuit n -- board' true | board circuit n false )
import (iterate-tile)  ( nw ne sw se target circuit n -- )

: traced  { board xt -- board' circuit|0 }  \ Call xt once, and keep its circuit if it is one.
  board (begin-trace) 0= if  xt execute 0 exit  then
  xt catch ?dup if  0 (end-trace) drop  rethrow  then
  dup (end-trace) ;

4 constant fewest-iterations  \ For fewer, cutting the board into strips does not pay.

: try-iterate  ( board circuit n -- board' true | false )
  ['] (iterate) catch  dup #ws-full = if  2drop 2drop false exit  then  throw
  dup 0= if  nip nip nip  then ;

: iterated  { board xt circuit n -- board' }  \ Apply xt n times, by its circuit if that can be done.
  circuit 0<>  n fewest-iterations >= and if  board circuit n try-iterate if  exit  then then
  board  n 0 ?do  xt execute force  loop ;

32 constant fewest-traced  \ A trace costs about as much as so many calls on a small board.

: repeat-pure  { x xt n -- r }  \ Apply n times a function that does nothing but give its result.
  x rank 2 <>  n fewest-traced < or if  x  n 0 ?do  xt execute  loop exit  then
  x xt execute  xt traced  xt swap  n 2 - iterated ;

;wordlists
