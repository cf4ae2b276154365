\ Searching, and arrays as sets: dyadic ⍳ ∪ ∩ ~ ?, monadic ∪ ≠.

require replicate.fs
require catenate.fs

wordlists: arrays apl-functions function-helpers

: like-major-cells  ( ⍺ ⍵ -- cells )  \ Enclose the cells of ⍵ shaped as ⍺'s major cells are.
  { ⍺ ⍵ }
  ⍺ with-axes final-axis { cell-rank }
  ⍵ rank cell-rank < if  ⍺ ⍵ rank-error  then
  ⍺ cell-rank cell-shape  ⍵ cell-rank cell-shape  match? 0= if  ⍺ ⍵ length-error  then
  ⍵ cell-rank enclose-cells ;

: first-occurrences  ( v -- mask )  dup dup find-items  swap size integers equal ;

: rolls  ( count limit -- v )  reshape roll-dice ;

1 52 lshift constant many-keys  ( -- n )

: shuffled  ( n -- v )  many-keys rolls false grade-cells >indices ;

: distinct-rolls  ( count limit -- v )  \ At least count of them; quick while most are unused.
  { wanted limit }
  zilde  begin  dup size wanted <  while
    wanted limit rolls join  dup first-occurrences swap replicate-vector
  repeat ;

exported

: index-of  ( ⍺ ⍵ -- r )  \ Dyadic ⍳: where each cell of ⍵ first is in ⍺, or 1+≢⍺.
  over swap like-major-cells  swap major-cells swap find-items >indices ;

: unique-mask  ( ⍵ -- v )  \ Monadic ≠: 1 for each major cell that has not occurred before.
  major-cells first-occurrences ;

: unique  ( ⍵ -- r )  \ Monadic ∪: the major cells without repeats.
  dup unique-mask swap replicate-first ;

: without  ( ⍺ ⍵ -- v )  \ Dyadic ~: the items of ⍺ that are not in ⍵.
  swap list  dup rot member-of logical-not  swap replicate-vector ;

: intersection  ( ⍺ ⍵ -- v )  \ Dyadic ∩: the items of ⍺ that are in ⍵.
  list swap list  dup rot member-of  swap replicate-vector ;

: union  ( ⍺ ⍵ -- v )  \ Dyadic ∪: ⍺, then the items of ⍵ that are not in it.
  swap list  tuck without catenate ;

: deal  ( ⍺ ⍵ -- v )  \ Dyadic ?: ⍺ different numbers drawn from ⍳⍵.
  swap natural  swap natural { wanted limit }
  wanted limit > if  wanted limit s" cannot deal % from %" #domain fault  then
  wanted limit 2/ > if  limit shuffled  else  wanted limit distinct-rolls  then
  wanted front ;

;wordlists
