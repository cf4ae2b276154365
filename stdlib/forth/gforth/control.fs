\ gforth's further conditionals and counted loops, and its inline exception handlers.

require basics.fs

wordlists: internal wordlist

public

: endif  ( orig -- )  \ End a conditional, as `then` does.
  postpone then ; immediate compile-only
: ?dup-if  ( -- orig )  \ Like `if`, and keep the flag unless it is zero.
  postpone ?dup postpone if ; immediate compile-only
: ?dup-0=-if  ( -- orig )  \ Run what follows if the top of the stack is zero, and keep it otherwise.
  postpone ?dup postpone 0= postpone if ; immediate compile-only
: ?exit  ( -- )  \ Return from the definition if the top of the stack is not zero.
  postpone if postpone exit postpone then ; immediate compile-only
: execute-exit  ( -- )  \ Execute the xt on the stack, and return from the definition.
  postpone execute postpone exit ; immediate compile-only
: ?leave  ( -- )  \ End the innermost counted loop if the top of the stack is not zero.
  postpone if postpone leave postpone then ; immediate compile-only
: but  ( entry1 entry2 -- entry2 entry1 )  \ Exchange the top two entries of the control-flow stack.
  1 cs-roll ; immediate compile-only
: yet  ( dest -- dest dest )  \ Copy the top entry of the control-flow stack.
  0 cs-pick ; immediate compile-only
: cs-drop  ( dest -- )  \ Discard the top entry of the control-flow stack.
  0 entry-depth 2drop 2drop ;
: r'@  ( -- x )  \ Copy the second item of the return stack.
  [ 1 s" rpick" find-opcode op, ] ; inline compile-only
: rpick  ( u -- x )  \ Copy the item u places down the return stack.
  cells rp@ + @ ; inline compile-only

private

: bounded-do  ( xt -- do-sys )  \ Let xt choose between limit and index for the limit.
  postpone tuck compile, postpone swap  postpone ?do ;

: inclusive-do  ( xt -- do-sys )  \ Skip the loop unless xt holds for its limit and index.
  postpone 2dup postpone 2>r compile,  [op] ?branch leave,  do-tag cs-entry ;
: stride,  ( -- slot )  cell new-slots  dup [op] local! op, ;
: from-the-top  ( addr u stride -- limit index )  >r over + r> - ;

: case-start  ( case-sys orig ... -- case-sys orig ... dest )
  0 begin  dup 3 * 1+ pick orig-tag =  while  1+  repeat  cs-pick  case-tag check-entry dest-tag ;

$c0de0010 constant scope-tag

public

: +do  ( -- do-sys )  \ Start a loop, and skip it unless the index is below the limit.
  ['] max bounded-do ; immediate compile-only
: u+do  ( -- do-sys )  \ Like `+do`, unsigned.
  ['] umax bounded-do ; immediate compile-only
: -do  ( -- do-sys )  \ Start a loop, and skip it unless the index is above the limit.
  ['] min bounded-do ; immediate compile-only
: u-do  ( -- do-sys )  \ Like `-do`, unsigned.
  ['] umin bounded-do ; immediate compile-only
: -[do  ( -- do-sys )  \ Start a loop that counts down with `+loop`, unless the index is below the limit.
  ['] <= inclusive-do ; immediate compile-only
: u-[do  ( -- do-sys )  \ Like `-[do`, unsigned.
  ['] u<= inclusive-do ; immediate compile-only
: array>mem  ( u size -- bytes size )  \ Turn a number of items and their size into what `mem+do` takes.
  tuck * swap ; inline
: mem+do  ( -- do-sys )  \ Start a loop, up to `loop`, over the addresses in ( addr bytes stride ).
  stride, >r  postpone bounds postpone u+do  0 r> stride-tag ; immediate compile-only
: mem-do  ( -- do-sys )  \ Like `mem+do`, from the last address to the first.
  postpone dup postpone negate stride, >r  postpone from-the-top postpone u-[do
  0 r> stride-tag ; immediate compile-only
: i'  ( -- n )  \ The limit of the innermost loop.
  r'@ ; inline compile-only
: delta-i  ( -- n )  \ The limit of the innermost loop, less its index.
  i' i - ; inline compile-only
: -loop  ( do-sys -- )  \ Count down by the top of the stack, and go round while above the limit.
  postpone dup postpone i postpone i' postpone - postpone u>=
  postpone if  postpone drop postpone leave  postpone then
  postpone negate postpone +loop ; immediate compile-only
: for  ( -- do-sys )  \ Start a loop from the top of the stack down to zero.
  0 lit, postpone swap postpone do ; immediate compile-only
: next  ( do-sys -- )  \ End a `for` loop.
  -1 lit, postpone +loop ; immediate compile-only

: ?of  ( -- orig )  \ In a `case`, start a branch that is taken if the top of the stack is not zero.
  postpone if ; immediate compile-only
: contof  ( orig -- )  \ End a branch by going back to the `case`.
  case-start postpone again  postpone then ; immediate compile-only
: next-case  ( case-sys orig ... -- )  \ End a `case` that starts again if no branch is taken.
  case-start postpone again  begin  dup orig-tag =  while  postpone then  repeat
  case-tag check-entry 2drop ; immediate compile-only

: scope  ( -- scope-sys )  \ Start a stretch of code with locals of its own.
  scope-tag cs-entry ; immediate compile-only
: endscope  ( scope-sys -- )  \ End the life of the locals declared since `scope`.
  scope-tag check-entry drop  join-locals ; immediate compile-only

\ The handler lasts until `endtry`, so a throw in the code after `iferror` starts that code again.

private

$c0de0011 constant try-tag

: end-body,  ( -- )  postpone rdrop  0 [op] uncatch op,  postpone drop ;
: try>orig  ( try-sys -- orig )  try-tag check-entry orig-tag ;

public

: try  ( -- try-sys )  \ Start code whose throws go to the `iferror`, `restore` or `endtry-iferror` after it.
  0 lit,  [op] try forward, drop try-tag ; immediate compile-only
: iferror  ( try-sys -- orig )  \ Start code, up to `then`, that runs only after a throw, with its code on the stack.
  try>orig postpone else  postpone begin  [op] try forward,  postpone else
  postpone but postpone again  postpone then  postpone r@ ; immediate compile-only
: restore  ( try-sys -- )  \ Start code that runs with or without a throw.
  postpone iferror postpone then ; immediate compile-only
: endtry  ( -- )  \ End a `try` that has an `iferror` or a `restore`.
  end-body, ; immediate compile-only
: endtry-iferror  ( try-sys -- orig )  \ End a `try`, and start code, up to `then`, that runs only after a throw.
  end-body,  try>orig postpone else ; immediate compile-only
: fast-throw  ( n -- )  \ Throw without recording a backtrace.
  rethrow ; inline
: catch-nobt  ( i*x xt -- j*x 0 | i*x n )  \ Catch, as `catch` does.
  catch ; inline
: nothrow  ( -- )  \ Do nothing: every throw gets a new backtrace without it.
  ; inline

;wordlists
