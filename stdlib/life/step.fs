\ The step: the APL function that takes a board to the next generation, and what can be learnt of it.
\ It rotates, so to it every board is a torus.

require world.fs

wordlists: internal arrays array-helpers life-words

defer step  ( board -- board' )
1 value tick            \ The generations of one step.
false value own-step?   \ Is it the user's?
true value repeatable?  \ Does the step do nothing but give its result?

16 constant farthest-reach  \ Of a circuit on the tree: half a leaf.

0 value circuit  \ The step's, or 0.
0 value reach    \ How far the step spreads a pattern on the plane in one generation, or 0 if not known.

: probe  { width height -- board }  1 1 blank-board 0 0 width height state-window ;

: circuit-on  ( board -- circuit|0 )
  ['] step ['] traced catch  dup #interrupted = if  throw  then  if  2drop 0  else  nip  then ;

: common-circuit  ( width1 height1 width2 height2 -- circuit|0 )
  probe circuit-on -rot  probe circuit-on  over = and ;

\ A step that serves the plane is the same circuit on boards of any size.
: study-plane  ( -- )
  rule-kind by-range =  own-step? 0= and { ranged? }
  range farthest-reach > ranged? and 0= if  256 256  264 260 common-circuit to circuit  then
  ranged? if  range  else  circuit (reach) and  then  to reach ;

\ A trace takes the memory of two more boards, so a large torus is traced along each side alone.
8192 constant large-side

: study-torus  ( -- )
  grid-size { width height }
  width height min large-side < if  board circuit-on  else  width 256  264 height common-circuit  then
  to circuit ;

false value studied?

: study-step  ( -- )
  studied? repeatable? 0= or if  exit  then
  torus? if  study-torus  else  study-plane  then  true to studied? ;

: change-step  ( xt tick -- )  to tick  is step  0 to circuit  0 to reach  false to studied? ;
: after-steps  ( n -- generation )  tick * generation + ;

\ A step that is no circuit may be the user's and return anything, so it is checked.

: checked-step  { old -- new }
  old step { new }
  two-states? 0= if  new force exit  then
  new old same-shape? 0= if
    say" the step must return a matrix of the shape that it is given" refuse
  then
  new ['] bit-rows catch  dup #interrupted = over #no-memory = or if  throw  then
  if  say" the step must return only 0 and 1" refuse  then  2drop  new ;

16 constant own-reach  \ How far such a step may spread a pattern on the plane.
own-reach 2* constant own-margin

: refuse-reach  ( -- )
  say" the step reaches more than " own-reach say# say"  cells from the pattern,"
  say"  which the unbounded plane cannot follow; give --size" refuse ;

: near-edge?  { new -- flag }
  new live-box  new board-size { x y w h width height }
  x y min  width x w + - min  height y h + - min  own-reach <  w 0<> and ;

: widened  { old n -- board }  old  n negate dup  old board-size swap n 2* + swap n 2* +  window ;

\ Cells that went round the torus, however far, land elsewhere on a larger one.
: went-round?  { old new -- flag }
  old 1 widened checked-step  new 1 widened  unequal population 0<> ;

: step-on-plane  { old -- new }  \ The old board has a margin.
  old checked-step { new }
  new near-edge? if  refuse-reach  then
  repeatable? if  old new went-round? if  refuse-reach  then then  new ;

;wordlists
