\ Time on a dense board. The unbounded plane is a torus with a margin of dead cells, which is renewed
\ before the pattern can cross it.

require step.fs

wordlists: arrays array-helpers life-words

0 value slack  \ How many generations the margin will last.

24 constant narrowest-margin
64 constant widest-margin  \ Unless the reach needs more.

: margin-for  ( width height -- n )
  reach 0= if  2drop own-margin exit  then
  min 16 /  narrowest-margin max  widest-margin min  reach  circuit if  fewest-iterations *  then  max ;

\ Boards of one size share the machine code of their expressions, so a known reach gets round sizes.
: padded  ( length margin -- length' )  2* +  reach if  cell-bits 1- + cell-bits negate and  then ;

: renew-margin  ( -- )
  occupied { x y width height }
  width height too-large? if
    say" the pattern has grown to " width height say-size say"  by generation " generation say#
    say" : a dense " say-largest refuse
  then
  width height margin-for { margin }
  x margin -  y margin -  width margin padded  height margin padded  spread-out
  reach if  margin reach /  else  1  then  to slack ;

: pass  ( board n -- )  >r  left top r> after-steps settle ;
: run-circuit  { n -- }  board ['] step circuit n iterated  n pass ;

: advance-torus  { most -- }
  most fewest-iterations >= if
    study-step  circuit if  board circuit most try-iterate if  most pass exit  then then
  then  board checked-step 1 pass ;

: advance-plane  { most -- }
  board 0= slack 0= or if  renew-margin  then
  most slack min { n }  slack n - to slack
  reach if  n run-circuit  else  board step-on-plane 1 pass  then ;

;wordlists
