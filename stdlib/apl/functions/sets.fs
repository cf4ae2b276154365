\ Searching, and arrays as sets: dyadic ⍳ ∪ ∩ ~ ?, monadic ∪ ≠.

require replicate.fs
require catenate.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: check-cells  { ⍺ ⍵ -- }  \ Has ⍵ cells that are shaped as ⍺'s major cells are?
  ⍺ with-axes final-axis { cell-rank }
  ⍵ rank cell-rank < if  ⍺ ⍵ rank-error  then
  cell-rank 0 ?do  ⍺ ⍺ rank i - 1- axis  ⍵ ⍵ rank i - 1- axis <> if  ⍺ ⍵ length-error  then  loop ;

: cell-positions  { a cells -- r }  \ Where each of the cells first is among the major cells of a.
  a cells a final-axis (search) if  exit  then  2drop drop
  a major-cells  a cells = if  dup  else  cells a final-axis enclose-cells  then  searched ;

: first-positions  ( a -- v )  at-least-vector dup cell-positions ;
: first-occurrences  ( a -- mask )  first-positions  dup size integers equal ;

: rolls  ( count limit -- v )  reshape roll-dice ;

1 52 lshift constant many-keys  ( -- n )

: shuffled  ( n -- v )  many-keys rolls false grade-cells >indices ;

: distinct-rolls  ( count limit -- v )  \ At least count of them; quick while most are unused.
  { wanted limit }
  zilde  begin  dup size wanted <  while
    wanted limit rolls join  dup first-occurrences swap replicate-items
  repeat ;

exported

: index-of  ( ⍺ ⍵ -- r )  \ Dyadic ⍳: where each cell of ⍵ first is in ⍺, or 1+≢⍺.
  2dup check-cells  cell-positions >indices ;

: unique-mask  ( ⍵ -- v )  \ Monadic ≠: 1 for each major cell that has not occurred before.
  first-occurrences ;

: unique  ( ⍵ -- r )  \ Monadic ∪: the major cells without repeats.
  dup unique-mask swap replicate-first ;

: without  ( ⍺ ⍵ -- v )  \ Dyadic ~: the items of ⍺ that are not in ⍵.
  swap checked-vector  dup rot member-of logical-not  swap replicate-items ;

: intersection  ( ⍺ ⍵ -- v )  \ Dyadic ∩: the items of ⍺ that are in ⍵.
  checked-vector swap checked-vector  dup rot member-of  swap replicate-items ;

: union  ( ⍺ ⍵ -- v )  \ Dyadic ∪: ⍺, then the items of ⍵ that are not in it.
  swap checked-vector  tuck without catenate ;

: deal  ( ⍺ ⍵ -- v )  \ Dyadic ?: ⍺ different numbers drawn from ⍳⍵.
  swap natural  swap natural { wanted limit }
  wanted limit > if  wanted limit s" cannot deal % from %" #domain fault  then
  wanted limit 2/ > if  limit shuffled  else  wanted limit distinct-rolls  then
  wanted front ;

;wordlists
