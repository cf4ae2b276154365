\ Errors as a program sees them: raising one, trapping one, and asking about the last.

require results.fs

wordlists: internal arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/runtime/

0 value last-number    \ ⎕EN
0 value last-message   \ as characters
0 value last-place

0 value signalled-message   \ given to ⎕SIGNAL, or 0
0 value signalled-throw     \ the throw-count that it belongs to

: note-error  { code -- }
  code error-number to last-number  error-place to last-place
  signalled-throw throw-count = signalled-message and to last-message ;

: event-message  ( ⍵ -- r )  \ ⎕EM
  >integers [: natural ?dup if  event-name string>array  else  0 blanks  then ;] map
  dup scalar? if  first  then ;

: diagnostic-message  ( -- v )  \ ⎕DM: the message, the line, and a mark under the place.
  last-number 0= if  0 0 blanks enclose reshape exit  then
  last-message ?dup 0= if  last-number event-message  then
  last-place 0= if  0 blanks dup 3 strand exit  then
  last-place line-start { start }
  last-place script-text start last-place line-end start - slice
  last-place >from @ start - blanks '∧' >character join  3 strand ;


\ Guards and :Trap. 0 stands for any error, except that APL which Glider lacks is not passed over in silence.

1000 constant any-interrupt

: traps?  { numbers code -- f }
  code error-number { n }
  numbers n contains
  numbers 0 contains code #nonce <> and or
  numbers any-interrupt contains n any-interrupt > and or  n 0<> and ;

: trap-numbers  ( x -- v )  whole-numbers ;

\ Run xt. If it fails with one of these errors, that is noted; any other goes on its way.
: trapping  { numbers xt -- r true | false }
  xt attempt ?dup 0= if  true exit  then
  numbers over traps? 0= if  rethrow  then  note-error false ;


\ ⎕SIGNAL takes a number, or enclosed pairs of a name and a value.

: named-value  { pairs text u -- x|0 }
  pairs size 0 ?do  pairs i item  dup first text u spelt? if  1 item unloop exit  then  drop  loop  0 ;

: raise-signal  { message n -- }
  n 1 any-interrupt 7 + within 0= if  n domain-error  then
  message to signalled-message  throw-count 1+ to signalled-throw
  message if  message checked-vector characters utf8  else  0 0  then
  n error-code  dup #signalled = over #nonce = or if  drop n raise-event  then  apl-error ;

: signal-with  { message ⍵ -- r }  \ Dyadic ⎕SIGNAL
  ⍵ empty? if  nothing exit  then
  ⍵ nested? if
    ⍵ first { pairs }
    pairs s" Message" named-value ?dup 0= if  pairs s" EM" named-value  then
    pairs s" EN" named-value >integer raise-signal
  then
  ⍵ first >integer ?dup if  message swap raise-signal  then
  0 to last-number  0 shy ;

: signal  ( ⍵ -- r )  0 swap signal-with ;

;wordlists
