\ Rules. One says when a cell is live next: by counts of neighbours, by a table, or by bounds on the
\ count in a larger range. With more than two states, a cell that would die goes through the others first.

require states.fs

wordlists: life-words

0 constant by-counts
1 constant by-table
2 constant by-range
by-counts value rule-kind

\ By counts: two sets of neighbour counts, one bit for each count.

%1000 constant conway-births
%1100 constant conway-survivals
conway-births value births
conway-survivals value survivals

: has?  ( set n -- flag )  rshift 1 and 0<> ;

\ By a table: 0 or 1 for each block of 3×3 cells. Those are the bits of its index, the first cell highest.

512 constant #blocks
create outcomes  #blocks allot

%000010000 constant own-cell
%111101111 constant moore
%110101011 constant hexagonal
%010101010 constant von-neumann

\ By range, which is Larger than Life.

'm' constant square-shape  \ A shape is its letter in the rule.
'n' constant diamond-shape
'c' constant disc-shape

1 value range
square-shape value range-shape
0 0 2value birth-bounds      \ The least and the greatest count,
0 0 2value survival-bounds   \ with the cell itself counted.

: conway?  ( -- flag )
  rule-kind by-counts =  two-states? and  births conway-births = and  survivals conway-survivals = and ;

\ Is a cell live next if all near it are dead? And if all are live?
: fills-void?  ( -- flag )
  rule-kind case
    by-counts of  births 0 has?  endof
    by-table  of  outcomes c@ 0<>  endof
    birth-bounds drop 0= swap
  endcase ;

: stays-full?  ( -- flag )
  rule-kind by-counts = if  survivals 8 has?  else  outcomes #blocks + 1- c@ 0<>  then ;

\ Its name. A rule by counts has one, and any other keeps the one that it was given.

0 0 2value spelling

: hold-counts  { set -- }  0 8 do  set i has? if  i '0' + hold  then  -1 +loop ;

: rule-name  ( -- c-addr u )
  rule-kind by-counts <> if  spelling exit  then
  <#  two-states? if  survivals hold-counts  s" /S" holds  births hold-counts  'B' hold
  else  #states 0 #s 2drop  '/' hold  births hold-counts  '/' hold  survivals hold-counts  then
  0 0 #> ;

;wordlists
