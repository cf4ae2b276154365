\ Changing values, deferred words and locals by their names.

private

: settable  ( "name" -- xt )  '  dup setter 0= if  name>string #bad-name throw-about  then ;
: now-or-later  ( i*x xt -- j*x )  state @ if  compile,  else  execute  then ;
: storage  ( xt -- addr | )  \ Give or compile the address where a word keeps its contents.
  dup local? if  address, exit  then
  dup field-flag flag? if  >body @ give  ['] + now-or-later  else  >body give  then ;
: store-into  ( i*x xt -- )  dup local? if  store-local,  else  dup >r storage  r> setter now-or-later  then ;

public

: to  ( i*x "name" -- )  \ Change a value or a local.
  settable store-into ; dual
: is  ( xt "name" -- )  \ Set the action of a deferred word.
  settable store-into ; dual
: action-of  ( "name" -- xt )  \ The action of a deferred word.
  settable storage  ['] @ now-or-later ; dual
