\ Variables, values, deferred words, `does>`, quotations and fields.

: variable  ( "name" -- )  \ Define a word that gives the address of a cell.
  create 0 , ;
: buffer:  ( u "name" -- )  \ Define a word that gives the address of u bytes.
  create  here over allot swap erase ;

private

: set-does  ( xt -- )  \ Make the last word give its body to xt.
  latestxt inline{  latestxt >body lit,  >code [op] tail op,  }inline ;
: does-part  ( -- xt )  \ A header for what follows `does>`, named after its defining word.
  0 0 this-name @ name>string unlisted-header ;
: forward-does  ( xt -- )  \ Make the last word give its body to xt, which has no code yet.
  latestxt inline{  latestxt >body lit,  compile,  }inline ;

: stored-word  ( fetch-xt store-xt "name" -- )  \ Define a word that `to` can change.
  header tuck >setter l!  dup inline{  >body lit, compile,  }inline ;
: no-action  ( -- )  #no-action throw ;

public

: does>  ( colon-sys -- colon-sys' )  \ Start what the word last created does with its body.
  state @ 0= if
    before-header checkpoint!  latestxt  0 0 0 0 unlisted-header dup forward-does
    swap >r start-colon  r> this-name !  exit
  then
  check-colon  does-part dup lit, postpone set-does  finish-code  start-code
  0 #open-definitions @ colon-tag ; dual

: value  ( x "name" -- )  \ Define a word that gives x until `to` changes it.
  ['] @ ['] ! stored-word  , ;
: defer  ( "name" -- )  \ Define a word whose action `is` sets.
  header ['] ! over >setter l!  dup inline{  >body lit, postpone @ postpone execute  }inline
  ['] no-action , ;
: defer@  ( xt -- xt' )  \ The action of a deferred word.
  >body @ ;
: defer!  ( xt' xt -- )  \ Set the action of a deferred word.
  >body ! ;

private

: give  ( x -- x | )  state @ if lit, then ;
: start-quotation  ( xt -- quotation-sys )  \ The end will execute xt ( i*x xt' -- ) on the result.
  latestxt :noname ;

public

: [:  ( -- quotation-sys )  \ Start a definition without a name inside another.
  ['] give start-quotation ; immediate
: ;]  ( quotation-sys -- )  \ End a quotation or a closure, and give its xt when the outer definition runs.
  end-colon  swap last-xt !  swap execute ; immediate compile-only
: [compile]  ( "name" -- )  \ Compile a word even if it is immediate.
  ' compile, ; immediate compile-only

: +field  ( offset size "name" -- offset' )  \ Define a word that adds the offset to an address.
  over + swap  header inline{  dup if  dup lit, postpone +  then  }inline  , ;
: field:  ( offset "name" -- offset' )  \ Define an aligned field of one cell.
  aligned cell +field ;
: cfield:  ( offset "name" -- offset' )  \ Define a field of one byte.
  1 +field ;
