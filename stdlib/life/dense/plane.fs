\ The unbounded plane is a torus with a margin of dead cells, which is renewed before the pattern can cross it.

require record.fs

wordlists: arrays array/lists life/common/ life/ life/dense/

24 constant narrowest-margin
64 constant widest-margin  \ Unless the reach needs more.

: margin-used  ( step -- n )  step-reach  dup 0= if  drop assumed-reach 2*  then ;  \ By one step.

: margin-for  { width height step -- n }
  step step-reach 0= if  step margin-used exit  then
  width height min 16 /  narrowest-margin max  widest-margin min
  step step-reach  step step-circuit if  fewest-calls *  then  max ;

\ Boards of one size share the machine code of their expressions, so a known reach gets round sizes.
: padded-side  { length border step -- length' }
  length border 2* +  step step-reach if  cell-bits 1- + cell-bits negate and  then ;

: check-growth  { width height world -- }
  width height too-large? 0= if  exit  then
  say" the pattern has grown to " width height say-size say"  by generation " world generation say#
  say" : a dense " say-largest refuse ;

: with-margin  { step world -- dense }  \ The cells of a world, which may be on any kind of board.
  world occupied-box { x y width height }  width height world check-growth
  width height step margin-for { border }
  x y border border place-  2dup  width border step padded-side  height border step padded-side
  world cells-in -rot new-dense  border over to margin ;

\ A step whose reach is not known is watched instead.

: near-edge?  { new -- flag }
  new board-box  new board-size { x y w h width height }
  x y min  width x w + - min  height y h + - min  assumed-reach <  w 0<> and ;

: widened  { old n -- board }  old  n negate dup  old board-size swap n 2* + swap n 2* +  window ;

\ Cells that went round the torus, however far, land elsewhere on a larger one.
: went-round?  { old new step -- flag }
  old 1 widened step call-step  new 1 widened  unequal population 0<> ;

: refuse-reach  ( -- )
  say" the step reaches more than " assumed-reach say# say"  cells from the pattern,"
  say"  which the unbounded plane cannot follow; give --size" refuse ;

: watched-call  { old step -- new }
  old step call-step { new }
  new near-edge? if  refuse-reach  then
  step step-pure? if  old new step went-round? if  refuse-reach  then then  new ;

\ Running.

: plane-steps  { board step n -- board' n' }
  step step-reach 0= if  board step watched-call 1 exit  then
  n fewest-calls < if  board step call-step 1  else  board step n take-steps  then ;

: run-plane  { most step world -- }
  world contents margin  step margin-used < if  step world with-margin  world board-kind world change-board  then
  world contents { dense }
  dense matrix step  dense margin step margin-used / most min  plane-steps { board n }
  dense margin  n step margin-used * -  dense to margin  board n step world stepped ;

' run-plane dense-kind: plane-board

;wordlists
