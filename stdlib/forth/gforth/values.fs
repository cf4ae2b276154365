\ gforth's further ways to change values and deferred words, and fields that behave as they do.

require forth/double.fs
require memory.fs

wordlists: internal wordlist

: complex+  ( r1 r2 r3 r4 -- r5 r6 )  frot f+  frot frot f+ fswap ;
: adder  ( xt -- xt' )
  setter case
    ['] f! of  ['] f+  endof  ['] 2! of  ['] d+  endof  ['] complex! of  ['] complex+  endof  ['] + swap
  endcase ;
: check-contents  { xt -- }
  xt local? if  xt fetcher ['] noop = if  xt name>string #bad-name throw-about  then  then ;

\ `+to` needs the address of a structure twice.
variable structure
: keep-structure  ( addr -- addr )  dup structure ! ; inline
: the-structure  ( -- addr )  structure @ ; inline
: if-field  ( i*x xt xt' -- j*x )  swap field-flag flag? if  now-or-later  else  drop  then ;

: stored-field  { offset fetch store size -- offset' }
  offset size cell min naligned to offset
  header  store over >setter l!  dup field-flag +flag
  inline{  offset lit, postpone +  fetch compile,  }inline  offset ,  offset size + ;

public

: +to  ( n "name" -- )  \ Add to a value or a local.
  settable { xt }  xt check-contents
  xt ['] keep-structure if-field  xt now-or-later  xt adder now-or-later
  xt ['] the-structure if-field  xt store-into ; dual
: addr  ( "name" -- addr )  \ The address where a value or a local keeps its contents.
  settable storage ; dual
: addressable:  ( -- )  \ Allow `addr` for the next value, as is always so.
  ;

: :is  ( "name" -- colon-sys )  \ Start a definition that becomes the action of a deferred word.
  settable >r  :noname  3 roll r> defer! ;
: preserve  ( "name" -- )  \ Compile setting a deferred word to the action that it has now.
  settable dup defer@ lit, store-into ; immediate compile-only
: wrap-xt  { action deferred xt -- }  \ Execute xt while a deferred word has another action.
  deferred defer@ { before }  action deferred defer!  xt catch  before deferred defer!  rethrow ;

: value:  ( n "name" -- n' )  \ Define a field ( addr -- x ) of one cell, which `to` can change.
  ['] @ ['] ! cell stored-field ;
: cvalue:  ( n "name" -- n' )  \ Like `value:`, for a byte.
  ['] c@ ['] c! 1 stored-field ;
: wvalue:  ( n "name" -- n' )  \ Like `value:`, for 16 bits.
  ['] w@ ['] w! /w stored-field ;
: lvalue:  ( n "name" -- n' )  \ Like `value:`, for 32 bits.
  ['] l@ ['] l! /l stored-field ;
: 2value:  ( n "name" -- n' )  \ Like `value:`, for a pair.
  ['] 2@ ['] 2! 2 cells stored-field ;
: fvalue:  ( n "name" -- n' )  \ Like `value:`, for a float.
  ['] f@ ['] f! float stored-field ;
: defer:  ( n "name" -- n' )  \ Define a field that executes its action, which `is` can change.
  ['] perform ['] ! cell stored-field ;

;wordlists
