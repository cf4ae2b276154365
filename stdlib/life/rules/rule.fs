\ The rule record. A rule says when a cell is live next: by counts of neighbours, by a table, or by
\ bounds on the count in a larger range. With more than two states, a cell that would die goes through
\ the others first. A rule does not change once it is made.

require grid.fs

wordlists: array/lists life/common/ life/ life/rules/

0 constant by-counts
1 constant by-table
2 constant by-range  \ Larger than Life.

0
  value: rule-kind
  2value: rule-spelling
  value: rule-states
  value: rule-grid
  value: rule-colours      \ The red, green and blue byte of each state.
  2value: rule-apl         \ The text of its step.
  2value: even-apl         \ If that step takes two generations, the texts for
  2value: odd-apl          \ an even and an odd one alone.
  value: history?          \ Is it LifeHistory, whose files have more states than it runs?
  value: neighbourhood     \ The cells of a block that count.
  value: births            \ By counts: a bit for each number of neighbours.
  value: survivals
  value: outcomes          \ By table: a byte for each block, 0 or 1.
  value: rule-range        \ By range: how far the neighbourhood reaches, which otherwise is 1,
  value: range-shape       \ its shape,
  2value: birth-bounds     \ and the least and the greatest count, with the cell itself.
  2value: survival-bounds
constant /rule

0 value new-rule  \ The one that the files of this folder are making.

\ A block is 3×3 cells as nine bits, the first cell highest.
512 constant #blocks
%000010000 constant own-cell
%111101111 constant moore
%110101011 constant hexagonal
%010101010 constant von-neumann

'm' constant square-shape  \ A shape is its letter in the rule.
'n' constant diamond-shape
'c' constant disc-shape

: two-states?  ( rule -- flag )  rule-states 2 = ;
: ranged?  ( rule -- flag )  rule-kind by-range = ;

: conway?  { rule -- flag }
  rule rule-kind by-counts =  rule two-states? and  rule births %1000 = and  rule survivals %1100 = and ;

: fills-void?  { rule -- flag }  \ Is a cell live next if all near it are dead?
  rule rule-kind case
    by-counts of  rule births 0 has-bit?  endof
    by-table  of  rule outcomes c@ 0<>  endof
    rule birth-bounds drop 0= swap
  endcase ;

: stays-full?  { rule -- flag }  \ And if all are live?
  rule rule-kind by-counts = if  rule survivals 8 has-bit?  else  rule outcomes #blocks + 1- c@ 0<>  then ;

\ A rule with B0 fills the plane. As in Golly, a full plane is shown inverted: for good if it stays
\ full, and otherwise in every odd generation.

: inverts?  ( rule -- flag )  dup fills-void?  swap ranged? 0= and ;
: alternates?  ( rule -- flag )  dup inverts? if  stays-full? 0=  else  drop false  then ;

: refuse-rule  ( c-addr u rule -- )  say" the rule " rule-spelling say-quoted say"  " say refuse ;

: check-void  { rule -- }
  rule fills-void?  rule inverts? 0= and  rule rule-grid finite? 0= and if
    s" has B0, which needs a bounded grid" rule refuse-rule
  then ;

\ The same rule on another grid.

: on-grid  { rule grid -- rule' }  /rule record  rule over /rule move  grid over to rule-grid ;

: fit-range  { rule -- rule' }  \ As in Golly, a grid for Larger than Life is at least twice the range across.
  rule rule-grid  rule rule-range 2* { grid least }
  rule ranged? grid bounded? and 0= if  rule exit  then
  grid grid-kind  grid grid-size swap least max  swap least max  new-grid { larger }
  grid grid-shift larger to grid-shift  grid grid-twist larger to grid-twist  rule larger on-grid ;

\ A rule by counts has one name. Any other keeps the one that it was given.

: hold-counts  { set -- }  0 8 do  set i has-bit? if  i '0' + hold  then  -1 +loop ;

: rule-name  { rule -- c-addr u }
  rule rule-kind by-counts <> if  rule rule-spelling exit  then
  <#  rule two-states? if  rule survivals hold-counts  s" /S" holds  rule births hold-counts  'B' hold
  else  rule rule-states 0 #s 2drop  '/' hold  rule births hold-counts  '/' hold  rule survivals hold-counts  then
  0 0 #> ;

;wordlists
