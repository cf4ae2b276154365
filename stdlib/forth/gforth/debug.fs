\ gforth's aids to debugging.

require files.fs
require memory.fs

wordlists: internal wordlist

: .trace  ( c-addr u line -- )  cr -rot type ':' emit 0 dec.r ':' emit .s cr ;
: trace  ( c-addr u line -- )  ['] .trace >stderr ;
: warn-if  ( flag c-addr u -- )  rot if  [: ." warning: " type-safely cr ;] >stderr  else  2drop  then ;

public

: ~~  ( -- )  \ Print this place in the source, and the stack, on standard error.
  sourcefilename postpone sliteral  sourceline# postpone literal  postpone trace ; immediate compile-only
: warning"  ( flag "text<quote>" -- )  \ If the flag is true, print this warning on standard error.
  postpone s" postpone warn-if ; immediate compile-only
: once  ( -- orig )  \ Run what follows, up to `then`, only the first time.
  0 lit,  align here true , lit,  postpone !@ postpone if ; immediate compile-only
: ...  ( -- )  \ Print the stack, as `.s` does.
  .s ;

;wordlists
