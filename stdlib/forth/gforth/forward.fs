\ Words that are used before they are defined:
\
\     forward odd?
\     : even?  dup if  1- odd?  else  0=  then ;
\     : odd?   dup if  1- even?  then ;

require compiler.fs

wordlists: internal wordlist

: unresolved  ( -- )  s" a forward has not been defined" #no-action throw-about ;
: waiting?  ( nt -- flag )  dup setter if  defer@ ['] unresolved =  else  drop false  then ;

:noname  ( older xt -- )  over waiting? if  swap defer!  else  defers redefining  then ;  is redefining

public

: forward  ( "name" -- )  \ Let a word be used before its colon definition.
  defer  ['] unresolved latestxt defer! ;

;wordlists
