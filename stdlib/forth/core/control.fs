\ Conditionals and indefinite loops.
\
\ An entry of the control-flow stack also records which locals are visible. Where two paths meet,
\ only those that both of them have passed stay so.

private

$c0de0002 constant orig-tag
$c0de0003 constant dest-tag

: cs-entry  ( tag -- locals position tag )  visible-locals @ compiled @ rot ;
: forward,  ( opcode -- orig )  >r orig-tag cs-entry  0 r> op, ;
: back,  ( locals position opcode -- )  >r nip compiled @ - r> op, ;
: land  ( position -- )  compiled @ over - swap operand! ;

public

: if  ( -- orig )  \ Run what follows if the top of the stack is not zero.
  [op] ?branch forward, ; immediate compile-only
: ahead  ( -- orig )  \ Jump forward.
  [op] branch forward,  dead? on ; immediate compile-only
: then  ( orig -- )  \ End a conditional.
  orig-tag check-entry  land  join-locals ; immediate compile-only
: begin  ( -- dest )  \ Start a loop.
  dest-tag cs-entry  dead? off ; immediate compile-only
: until  ( dest -- )  \ Go round again unless the top of the stack is true.
  dest-tag check-entry  [op] ?branch back, ; immediate compile-only
: again  ( dest -- )  \ Go round again.
  dest-tag check-entry  [op] branch back,  dead? on ; immediate compile-only
: exit  ( -- )  \ Return from the definition.
  0 [op] exit op,  dead? on ; immediate compile-only
: recurse  ( -- )  \ Call the definition that is being compiled.
  recurse, ; immediate compile-only

private

: deep-roll  ( xu ... x0 u -- ... x0 xu )  dup >r pick  sp@ dup cell+ r> 1+ cells move  drop ;

3 constant /entry
: entry-depth  ( u -- u' )  1+ /entry *  dup depth 2 - u> #mismatch and throw  1- ;

public

: cs-pick  ( dest ... u -- dest ... dest )  \ Copy an entry of the control-flow stack.
  entry-depth >r  r@ pick r@ pick r> pick ;
: cs-roll  ( entry ... u -- ... entry )  \ Bring an entry of the control-flow stack to the top.
  entry-depth >r  r@ deep-roll r@ deep-roll r> deep-roll ;
: else  ( orig -- orig' )  \ Start the other branch of a conditional.
  postpone ahead  1 cs-roll  postpone then ; immediate compile-only
: while  ( dest -- orig dest )  \ Leave the loop unless the top of the stack is true.
  postpone if  1 cs-roll ; immediate compile-only
: repeat  ( orig dest -- )  \ End a loop that has a `while`.
  postpone again  postpone then ; immediate compile-only

private

$c0de0004 constant case-tag

public

: case  ( -- case-sys )  \ Start a choice by the value on top of the stack.
  case-tag cs-entry ; immediate compile-only
: of  ( -- orig )  \ Start the branch for one value.
  postpone over postpone = postpone if postpone drop ; immediate compile-only
: endof  ( orig -- orig' )  \ End the branch for one value.
  postpone else ; immediate compile-only
: endcase  ( case-sys orig ... -- )  \ End a choice, and drop a value that no branch took.
  postpone drop  begin  dup orig-tag =  while  postpone then  repeat
  case-tag check-entry 2drop ; immediate compile-only

: roll  ( xu ... x0 u -- ... x0 xu )  \ Bring the item u places down to the top.
  case
    0 of  exit  endof
    1 of  swap exit  endof
    2 of  rot exit  endof
    3 of  >r rot r> swap exit  endof
    4 of  2>r rot 2r> rot exit  endof
    deep-roll exit
  endcase ;
