\ Counted loops. The limit and the index lie on the return stack.
\
\ The branches that leave a loop wait in a chain, linked through their operands, until it ends.

private

$c0de0005 constant do-tag
$c0de0006 constant stride-tag   \ of an entry above a do-sys, whose position is a local that holds the step

: leave,  ( opcode -- )  leaves @ swap op,  compiled @ 1- leaves ! ;
: land-leaves  ( position -- )  \ Let the branches from this position on land here.
  begin  dup leaves @ <=  while
    leaves @  dup instruction-at @ operand leaves !  land
  repeat  drop ;
: loop,  ( do-sys opcode -- )
  >r do-tag check-entry  2dup r> back,  1- land-leaves  visible-locals !  dead? off  postpone unloop ;

public

: do  ( -- do-sys )  \ Start a loop from the index on top of the stack to the limit under it.
  postpone 2>r  do-tag cs-entry ; immediate compile-only
: ?do  ( -- do-sys )  \ Start a loop, and skip it if the index is the limit.
  [op] ?do leave,  do-tag cs-entry ; immediate compile-only
: loop  ( do-sys -- )  \ Count up by one, and go round until the limit.
  dup stride-tag = if  drop nip [op] local@ op,  [op] +loop  else  [op] loop  then  loop, ; immediate compile-only
: +loop  ( do-sys -- )  \ Count by the top of the stack, and go round until the limit is crossed.
  [op] +loop loop, ; immediate compile-only
: leave  ( -- )  \ End the innermost counted loop at once.
  [op] branch leave,  dead? on ; immediate compile-only
