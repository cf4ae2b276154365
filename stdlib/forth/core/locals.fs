\ Locals.
\
\ A definition has one frame, with a slot for each cell of its locals. A local is a word with a
\ short-lived header, whose body holds its first slot, its size, and the xt that fetches it.

private

0  field: >slot  field: >local-size  field: >fetcher  constant /local

: slot  ( local -- n )  >body >slot @ ;
: local-size  ( local -- u )  >body >local-size @ ;
: fetcher  ( local -- xt )  >body >fetcher @ ;
: setter  ( xt -- xt' | 0 )  >setter ul@ ; inline
: address,  ( local -- )  slot [op] local op, ;
: fetch-local,  ( local -- )
  dup fetcher ['] @ = if  slot [op] local@ op,  else  dup address, fetcher compile,  then ;
: setter,  ( local -- )  \ A buffer has none, and is copied.
  dup setter ?dup if  nip compile,  else  local-size lit, postpone move  then ;
: store-local,  ( local -- )
  dup setter ['] ! = if  slot [op] local! op,  else  dup address, setter,  then ;
: local?  ( xt -- flag )  >compiler ul@ ['] fetch-local, = ;

: local-header  ( c-addr u -- local )
  2dup check-name  dup aligned /fields + locals-used @ +
  dup >body /local + dup locals-used !  locals-room > #many-locals and throw
  locals-area + >r  r@ >length /fields cell+ erase
  dup r@ >length c!  r@ >length over - swap move
  r@ compile-only-flag +flag  r@ mark-pure  ['] fetch-local, r@ >compiler l!  r> ;
: new-slots  ( u -- slot )
  aligned 3 rshift  frame-size @ tuck +  dup max-locals > #many-locals and throw  frame-size ! ;
defer keep-name  ( local -- )  ' drop ' keep-name defer!
: new-local  ( c-addr u fetch-xt store-xt size -- local )
  >r 2swap local-header  tuck >setter l!  tuck >body >fetcher !
  r@ over >body >local-size !  r> new-slots over >body >slot !
  visible-locals @ over >sibling l!  dup visible-locals !  dup keep-name ;

\ A kind of local is a word, named as a declaration spells it, that gives ( fetch-xt store-xt size ).

: byte!  ( char addr -- )  swap $ff and swap ! ; inline
: action@  ( i*x addr -- j*x )  @ execute ; inline
: complex@  ( addr -- r1 r2 )  dup f@ cell+ f@ ; inline
: complex!  ( r1 r2 addr -- )  dup cell+ f! f! ; inline
: cell-local  ( -- fetch-xt store-xt size )  ['] @ ['] ! cell ;
: by-address  ( fetch-xt store-xt size -- fetch-xt' store-xt size )  rot drop ['] noop -rot ;

align here 0 , constant local-kinds
local-kinds dup >order current !
: w:  cell-local ;               : w^  w: by-address ;  : wa:  w: ;
: c:  ['] @ ['] byte! cell ;     : c^  c: by-address ;  : ca:  c: ;
: d:  ['] 2@ ['] 2! 2 cells ;    : d^  d: by-address ;  : da:  d: ;
: f:  ['] f@ ['] f! cell ;       : f^  f: by-address ;  : fa:  f: ;
: xt:  ['] action@ ['] ! cell ;  : xta:  xt: ;
: z:  ['] complex@ ['] complex! 2 cells ;  : z^  z: by-address ;  : za:  z: ;
previous private

: word=  ( c-addr u c-addr2 u2 -- flag )  rot over = if  same-letters?  else  2drop drop false  then ;
: word?  ( c-addr u c-addr2 u2 -- c-addr u flag )  2over word= ;
: next-word  ( -- c-addr u )  \ The next word of a declaration, which may go on over several lines.
  begin  parse-name dup 0= if  another-line? 0= #no-name and throw  then
    s" \" word? if  postpone \ drop 0  then
    s" (" word? if  postpone ( drop 0  then
  ?dup 0= while drop repeat ;

: buffer?  ( c-addr u -- c-addr u flag )  2dup + 1- c@ '[' =  unparsed ']' scan nip and ;
: buffer-local  ( "size ]" -- fetch-xt store-xt size )
  ['] noop 0  ']' parse  state off evaluate state on  dup 0< #bad-number and throw ;
: declare  ( c-addr u -- local )
  s" addressable:" word? if  2drop next-word  then
  2dup local-kinds find-name-in ?dup if  nip nip >r next-word r> execute
  else  buffer? if  buffer-local  else  cell-local  then  then  new-local ;

: closer?  ( c-addr u -- c-addr u flag )  s" }" word? >r  2dup s" :}" string-prefix? r> or ;
: names-end?  ( c-addr u -- c-addr u flag )  closer? >r  s" --" word? r> or ;
: zero,  ( local -- )
  dup setter if
    dup slot swap local-size  begin  0 lit, over [op] local! op,  swap 1+ swap  cell - dup 0=  until  drop
  then  drop ;
: declare-arguments  ( "names" -- c-addr u )  \ Give the word that ends them.
  begin  next-word names-end? >r  s" |" word? r> or 0=  while  declare drop  repeat ;
: declare-others  ( c-addr u "names -- comment }" -- c-addr' u' )  \ Go on from that word, and give the last.
  s" |" word? if  2drop  begin  next-word names-end? 0=  while  declare zero,  repeat  then
  begin  closer? 0=  while  2drop  parse-name dup 0= if  another-line? 0= #no-name and throw  then  repeat ;
: initialise,  ( outer newest -- )  \ Fill the locals from the stack, the newest from its top.
  begin 2dup <> while  dup store-local,  >sibling ul@  repeat  2drop ;

public

: {  ( "a b | c -- comment }" -- )  \ Declare locals. Those before any | take their values from the stack.
  visible-locals @  declare-arguments 2>r  visible-locals @ initialise,  2r> declare-others 2drop
; immediate compile-only
: {:  ( "a b | c -- comment :}" -- )  \ Declare locals, as the standard spells it.
  postpone { ; immediate compile-only
: (local)  ( c-addr u -- )  \ Declare a local that takes the top of the stack; an empty name ends the series.
  dup if  cell-local new-local store-local,  else  2drop  then ;
: locals|  ( "c b a |" -- )  \ Declare locals, the first from the top of the stack.
  begin  next-word s" |" word? 0=  while  (local)  repeat  2drop ; immediate compile-only

: @local0  ( -- x )  \ Compiled, the newest local of the definition, as in gforth.
  #compile-only throw ; compile-only
:noname  ( xt -- )  drop  visible-locals @ dup 0= #bad-name and throw  compile, ;  ' @local0 >compiler l!
