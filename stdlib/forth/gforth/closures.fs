\ gforth's closures: quotations that take a copy of some values with them.
\
\     : adder  ( n -- xt )  [{: n :}d  n + ;] ;
\
\ The values are kept in data space by `:}d`, on the heap by `:}h`, and among the locals by `:}l`.
\
\ The xt of a closure is a stub, whose code calls the quotation with the stub's address. The
\ quotation starts by copying the values to its locals. Code space is never given back, so the
\ stub of a closure that has ended waits for the next one.

require compiler.fs

wordlists: internal wordlist

\ A stub starts with its code field.
cell  field: >values  field: >quotation  field: >frame  field: >next-stub  constant /stub

variable spare-stubs
variable local-stubs   \ those whose values are in a frame, the newest first

: push-stub  ( stub list -- )  2dup @ swap >next-stub !  ! ;
: pop-stub  ( list -- stub )  dup @  tuck >next-stub @ swap ! ;
: has-code?  ( stub -- flag )  \ A marker may have removed it.
  dup >code 1+  dup code-here u< if  code@ swap [op] lit >instruction =  else  2drop false  then ;
: write-code  { stub -- }  stub inline{  stub lit,  stub >quotation lit, postpone perform  }inline ;
: fresh-stub  ( -- stub )  /fields /stub + dup allocate throw  tuck swap erase  /fields + ;
: closure  ( values quotation -- stub )
  spare-stubs @ if  spare-stubs pop-stub  else  fresh-stub  then { stub }
  stub >quotation !  stub >values !  stub has-code? 0= if  stub write-code  then  stub ;

: end-deeper  { frame -- }  \ End the closures of the calls that have returned.
  begin  local-stubs @ dup if  >frame @ frame u<  then  while  local-stubs pop-stub spare-stubs push-stub  repeat ;
: local-closure  { values quotation frame -- stub }
  frame end-deeper  local-stubs @
  begin  dup if  dup >frame @ frame =  else  false  then  while
    dup >values @ values = over has-code? and if  quotation over >quotation ! exit  then  >next-stub @
  repeat  drop
  values quotation closure  frame over >frame !  dup local-stubs push-stub ;

public

: free-closure  ( xt -- )  \ Give back a closure that is on the heap.
  dup >values @ dup 0= #bad-free and throw  free throw  dup >values off  spare-stubs push-stub ;
: >addr  ( xt -- addr )  \ The block that holds the values of a closure.
  >values @ ;

private

\ A home compiles getting room for u bytes of values, and is named as the declaration ends.
: in-dictionary  ( u -- addr )  align here swap allot ;
: on-heap  ( u -- addr )  allocate throw ;

wordlist constant homes
homes set-current
: :}d  ( u -- local? )  lit, postpone in-dictionary  false ;
: :}h  ( u -- local? )  lit, postpone on-heap  false ;
: :}h1  ( u -- local? )  lit, postpone on-heap  false ;
: :}xt  ( u -- local? )  lit, postpone swap postpone execute  false ;
: :}l  ( u -- local? )  1 max new-slots [op] local op,  true ;
private

: home  ( c-addr u -- xt )  2dup homes find-name-in ?dup 0= if  #mismatch throw-about  then  nip nip ;

: capture,  ( local -- )  \ Fill the values, whose address is on the return stack, from the stack.
  begin ?dup while  postpone r@ dup slot cells lit, postpone +  dup setter,  >sibling ul@  repeat ;
: create-closure,  { newest size room quotation -- }
  size room execute  postpone >r  newest capture,  postpone r>  quotation lit,
  if  0 [op] local op, postpone local-closure  else  postpone closure  then ;
: unpack,  ( slots -- )  \ The stub stays on the stack.
  0 ?do  postpone dup postpone >values postpone @  i cells lit, postpone + postpone @  i [op] local! op,  loop ;

\ What the end needs is known only after the declaration, when the quotation's own entries are on top.
: under-quotation  ( quotation-sys x1 x2 x3 -- x1 x2 x3 quotation-sys )  6 0 do  8 roll  loop ;

public

: [{:  ( "a b :}d" -- quotation-sys )  \ Start a closure. End its locals with `:}d`, `:}h` or `:}l`.
  ['] create-closure, start-quotation  declare-arguments 2>r
  visible-locals @ frame-size @ cells  frame-size @ unpack,
  2r> declare-others  s" :}h1" word? if  postpone free-closure  else  postpone drop  then
  home under-quotation ; immediate compile-only

private

: stack-closure:  ( c-addr u "name" -- )  \ Its one value is on the stack when it starts.
  create immediate compile-only  string,
  does>  count ['] [{: execute-parsing  visible-locals @ compile,  visible-locals off ;

public

s" w: x :}d" stack-closure: [n:d  ( -- quotation-sys )  \ Start a closure over a cell, in data space.
s" w: x :}h" stack-closure: [n:h  ( -- quotation-sys )  \ Start a closure over a cell, on the heap.
s" w: x :}h1" stack-closure: [n:h1  ( -- quotation-sys )  \ Start a closure over a cell, that runs once.
s" w: x :}l" stack-closure: [n:l  ( -- quotation-sys )  \ Start a closure over a cell, among the locals.
s" d: x :}d" stack-closure: [d:d  ( -- quotation-sys )  \ Start a closure over a double, in data space.
s" d: x :}h" stack-closure: [d:h  ( -- quotation-sys )  \ Start a closure over a double, on the heap.
s" d: x :}h1" stack-closure: [d:h1  ( -- quotation-sys )  \ Start a closure over a double, that runs once.
s" d: x :}l" stack-closure: [d:l  ( -- quotation-sys )  \ Start a closure over a double, among the locals.
s" f: x :}d" stack-closure: [f:d  ( -- quotation-sys )  \ Start a closure over a float, in data space.
s" f: x :}h" stack-closure: [f:h  ( -- quotation-sys )  \ Start a closure over a float, on the heap.
s" f: x :}h1" stack-closure: [f:h1  ( -- quotation-sys )  \ Start a closure over a float, that runs once.
s" f: x :}l" stack-closure: [f:l  ( -- quotation-sys )  \ Start a closure over a float, among the locals.

\ A home location is a block that holds locals, so that their addresses can outlast the call. Each
\ local then has the slot of the block's address, and its offset in place of its size.

private

$c0de0012 constant home-tag

: address-at-home,  ( local -- )  dup slot [op] local@ op,  local-size lit, postpone + ;
: fetch-at-home,  ( local -- )  dup address-at-home, fetcher compile, ;
: move-home  { local block first -- }
  local slot first - cells { offset }
  block [op] local@ op,  offset lit, postpone +  local setter,
  block local >body >slot !  offset local >body >local-size !
  0 local >setter l!  ['] fetch-at-home, local >compiler l! ;

public

: <{:  ( "a b :}h" -- home-sys )  \ Declare locals in a block of their own, for the code up to `;>`.
  visible-locals @ frame-size @ { outer first }
  declare-arguments home >r  frame-size @ first - cells r> execute drop
  cell new-slots { block }  block [op] local! op,
  visible-locals @  begin  dup outer <>  while  dup block first move-home  >sibling ul@  repeat
  block home-tag ; immediate compile-only
: ;>  ( home-sys -- )  \ End what `<{:` began, and give the address of the block.
  home-tag check-entry  [op] local@ op,  visible-locals ! ; immediate compile-only

;wordlists
