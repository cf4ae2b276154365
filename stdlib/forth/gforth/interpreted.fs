\ gforth's conditionals and loops for the text interpreter. A loop reads its source again each round.

require basics.fs

wordlists: internal wordlist

public

: [ifdef]  ( "name" -- )  \ Like `[if]`, taken if the word exists.
  postpone [defined] postpone [if] ; immediate
: [ifundef]  ( "name" -- )  \ Like `[if]`, taken if the word is missing.
  postpone [undefined] postpone [if] ; immediate
: [endif]  ( -- )  \ End an `[if]`, as `[then]` does.
  ; immediate

private

6 constant input-cells  \ What save-input gives, with the count.

\ The open loops form a list on the heap, innermost first.
0  field: outer-loop  field: index  field: limit  input-cells cells +field loop-start  constant /loop
variable loops

: innermost  ( -- loop )  loops @  dup 0= #mismatch and throw ;
: enter-loop  ( limit index -- )
  /loop allocate throw { new }  new index !  new limit !  loops @ new outer-loop !  new loops !
  save-input input-cells 0 do  new loop-start i th !  loop ;
: leave-loop  ( -- )  innermost  dup outer-loop @ loops !  free throw ;
: go-round  ( -- )
  0 input-cells 1- do  innermost loop-start i th @  -1 +loop
  restore-input if  s" the start of the loop cannot be read again" error  then ;
: repeat-unless  ( flag -- )  if  leave-loop  else  go-round  then ;

: skip-loop  ( -- )  \ Skip to the end of the loop that was just entered.
  1 { level }
  begin  next-word
    2dup s" [do] [?do] [for] [begin]" among-words? if  level 1+ to level  then
    s" [loop] [+loop] [next] [until] [again] [repeat]" among-words? if  level 1- to level  then
  level 0= until ;
: crosses?  ( n distance -- flag )  \ Does a step of n take index minus limit between -1 and 0?
  2dup + over xor  -rot xor  and 0< ;

public

: [do]  ( limit index -- )  \ Start a counted loop over the source text.
  enter-loop ; immediate
: [?do]  ( limit index -- )  \ Like `[do]`, skipped if the index is the limit.
  2dup = if  2drop skip-loop  else  enter-loop  then ; immediate
: [+loop]  ( n -- )  \ Count by n, and go round until the limit is crossed.
  dup innermost index @ innermost limit @ - crosses?  swap innermost index +!  repeat-unless ; immediate
: [loop]  ( -- )  \ Count up by one, and go round until the limit.
  1 postpone [+loop] ; immediate
: [for]  ( n -- )  \ Start a loop over the source text from n down to zero.
  0 swap enter-loop ; immediate
: [next]  ( -- )  \ End a `[for]` loop.
  -1 postpone [+loop] ; immediate
: [i]  ( -- n )  \ Give or compile the index of the innermost loop over source text.
  innermost index @  state @ if  lit,  then ; dual
: int-[i]  ( -- n )  \ Give the index of the innermost loop over source text, when this word runs.
  innermost index @ ;

: [begin]  ( -- )  \ Start a loop over the source text.
  0 0 enter-loop ; immediate
: [until]  ( flag -- )  \ Go back to `[begin]` unless the flag is true.
  repeat-unless ; immediate
: [again]  ( -- )  \ Go back to `[begin]`.
  go-round ; immediate
: [while]  ( flag -- )  \ Skip to after `[repeat]` unless the flag is true.
  0= if  leave-loop skip-loop  then ; immediate
: [repeat]  ( -- )  \ Go back to `[begin]`.
  go-round ; immediate

\ gforth lets a file use the return stack between definitions. Here a stack of its own serves that.

private

16 constant max-parked
max-parked cells buffer: parked
variable #parked

: park  ( x -- )  #parked @ max-parked = #return-overflow and throw  parked #parked @ th !  1 #parked +! ;
: unpark  ( -- x )  #parked @ 0= #return-underflow and throw  -1 #parked +!  parked #parked @ th @ ;

wordlist constant stand-ins

: find-stand-in  { nt -- xt }
  nt name>string stand-ins find-name-in  source-id 0> and  ?dup 0= if  nt refuse-word  then ;
' find-stand-in is stand-in

stand-ins set-current
: >r  ( x -- )  park ;
: r>  ( -- x )  unpark ;
: r@  ( -- x )  unpark dup park ;
: rdrop  ( -- )  unpark drop ;
: 2>r  ( a b -- )  swap park park ;
: 2r>  ( -- a b )  unpark unpark swap ;
: 2r@  ( -- a b )  unpark unpark 2dup park park swap ;

;wordlists
