\ The APL for a rule: a function from a board to its next generation.

require rule.fs

wordlists: array/lists life/common/ life/ life/rules/

\ The text is gathered in a block of its own.

0 0 2value apl-text

: +apl  ( c-addr u -- )  apl-text 2swap append to apl-text ;
: apl"  ( "text<quote>" -- )  postpone s"  postpone +apl ; immediate
: +number  ( n -- )  dup 0< if  apl" ¯"  then  abs numeral +apl ;
: +item  ( n -- )  apl"  " +number ;
: apl-of  ( xt -- c-addr u )  0 0 to apl-text  execute  apl-text keep  apl-text drop free throw ;

: +nine-boards  ( -- )  apl" ,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵" ;

\ The one-liner adds each cell to its eight neighbours and pairs the totals 3 4 with the cells
\ that they make live: 1 (any) and ⍵ (the live). Any rule by counts is such a list of pairs, once ~⍵
\ (the dead) may stand there too. HighLife is {↑1 ⍵ (~⍵)∨.∧3 4 6=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}.

: born?  ( total -- flag )  new-rule births swap has-bit? ;
: survives?  ( total -- flag )  new-rule survivals 2* swap has-bit? ;
: counts?  ( total -- flag )  dup born? swap survives? or ;

: +cells  { total -- }
  total born? 0= if  apl" ⍵" exit  then
  total survives? if  apl" 1"  else  apl" (~⍵)"  then ;

\ A list is padded to two items with the pair 0 0, since one item would not be a vector.
: +list  { xt -- }
  0  10 0 do  i counts? if  dup if  apl"  "  then  i xt execute  1+  then  loop
  2 swap 2 min ?do  0 +item  loop ;

: +by-counts  ( -- )
  apl" {↑" ['] +cells +list  apl" ∨.∧" ['] +number +list  apl" =+/" +nine-boards  apl" }" ;

: +by-table  ( -- )
  apl" {('1'='" #blocks 0 do  new-rule outcomes i + c@ +number  loop
  apl" ')[1+↑+/256 128 64 32 16 8 4 2 1×" +nine-boards  apl" ]}" ;

\ Larger than Life. A long sum is found by doubling. Sideways that lengthens a circuit's reach, so
\ within a short range, which the tree can run, a row is added up at once.

: long-range?  ( -- flag )  new-rule rule-range 16 > ;

: +doubling  ( -- )
  apl" sum←{⍺=1:⍵ ⋄ h←⌊⍺÷2 ⋄ half←h ∇ ⍵ ⋄ both←half+h ⍺⍺ half ⋄ 2|⍺:⍵+1 ⍺⍺ both ⋄ both} ⋄ " ;

: +square-count  ( -- )
  +doubling  apl" n←(-r)⊖(≢near)⊖sum"
  long-range? if  apl" (-r)⌽(≢near)⌽sum ⍵"  else  apl" ↑+/near∘.⌽⊂⍵"  then ;

\ On a chessboard, the cells of one colour in a diamond are a square of diagonals.
: +diamond-count  ( -- )
  +doubling  apl" colour←{(1-⍺)⊖⍺{⍺⌽⍺⊖⍵}sum ⍺{(-⍺)⌽⍺⊖⍵}sum ⍵} ⋄ n←(r colour ⍵)+(r+1)colour ⍵" ;

\ A disc or a short diamond is made of rows of many widths.
: +row-count  ( -- )
  apl" a←⍵ ⋄ rows←⊃{⍵,⊂(⊃⌽⍵)+(⍺⌽a)+(-⍺)⌽a}/(⌽⍳r),⊂,⊂a ⋄ n←↑+/near⊖¨rows[1+"
  new-rule range-shape diamond-shape = if  apl" r-|near]"  else  apl" ⌊((r×r+1)-near*2)*0.5]"  then ;

: +count  ( -- )
  new-rule range-shape square-shape = if  +square-count exit  then
  new-rule range-shape diamond-shape =  long-range? and if  +diamond-count  else  +row-count  then ;

: +between  ( low high -- )  apl" (n≥" swap +number  apl" )∧n≤" +number ;

: +by-range  ( -- )
  apl" {r←" new-rule rule-range +number  apl"  ⋄ near←(⍳1+2×r)-r+1 ⋄ "  +count
  apl"  ⋄ (⍵∧" new-rule survival-bounds +between  apl" )∨(~⍵)∧" new-rule birth-bounds +between  apl" }" ;

: +two-states  ( -- )
  new-rule rule-kind case
    by-counts of  +by-counts  endof
    by-table  of  +by-table  endof
    by-range  of  +by-range  endof
  endcase ;

\ With more states only state 1 is live. The others count up to 0, and nothing is born there meanwhile.
: +rule  ( -- )
  new-rule two-states? if  +two-states exit  then
  apl" {live←(⍵≤1)∧" +two-states  apl" ⍵=1 ⋄ live⌈((⍵>0)∧~live)×" new-rule rule-states +number  apl" |⍵+1}" ;

\ A rule that inverts the plane.

: +even-step  ( -- )  apl" {~" +rule apl" ⍵}" ;
: +odd-step   ( -- )  apl" {" +rule apl" ~⍵}" ;

: +step  ( -- )  \ Of a rule that alternates, this is two generations.
  new-rule alternates? if  apl" {" +rule apl" ⍣2⊢⍵}" exit  then
  new-rule inverts? if  apl" {~" +rule apl" ~⍵}"  else  +rule  then ;

: write-rule-apl  ( -- )
  ['] +step apl-of new-rule to rule-apl
  new-rule alternates? if
    ['] +even-step apl-of new-rule to even-apl  ['] +odd-step apl-of new-rule to odd-apl
  then ;

;wordlists
