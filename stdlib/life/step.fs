\ The step record: the function that takes a board to a later generation, and what is known of it.
\ The function rotates, so to it every board is a torus. Any number of worlds may share a step.
\
\ Time is counted in steps, each of which is one call of the function. That is one generation, or two
\ for a rule that alternates. A stride is as many steps as the engine takes without a pause.

require apl/apl.fs
require rules/exports.fs

wordlists: internal arrays array-helpers array/lists apl-translator life/common/ life/

0
  value: step-xt           \ ( board -- board' )
  2value: step-text        \ Its APL, if it was made from a text.
  value: step-states       \ Of a cell.
  value: step-generations  \ In one call.
  value: even-step         \ If those are two, the steps for an even and for
  value: odd-step          \ an odd generation alone.
  value: step-pure?        \ Does it do nothing but give its result?
  value: step-circuit      \ Or 0, if it is none. It is traced when it is needed,
  2value: traced-size      \ and holds for a torus of this size, or for `any-size`.
  value: step-reach        \ How many cells a call can spread a pattern on the plane, or 0 if that is not known.
constant /step

: new-step  { xt c-addr u states -- step }
  /step record { step }
  xt step to step-xt  c-addr u keep step to step-text  states step to step-states
  1 step to step-generations  xt pure-word? step to step-pure?  step ;

\ A rule's own step.

: translated-step  { c-addr u generations rule -- step }
  c-addr u apl-function  c-addr u rule rule-states new-step { step }
  generations step to step-generations  rule rule-range generations * step to step-reach  step ;

: rule-step  { rule -- step }
  rule check-void
  rule alternates? 0= if  rule rule-apl 1 rule translated-step exit  then
  rule rule-apl 2 rule translated-step { step }
  rule even-apl 1 rule translated-step step to even-step
  rule odd-apl 1 rule translated-step step to odd-step  step ;

\ Finding its circuit, by tracing a call.

16 constant farthest-reach  \ Of a circuit on the tree: half a leaf.

: circuit-on  ( board step -- circuit|0 )
  step-xt ['] traced catch  dup #interrupted = if  throw  then  if  2drop 0  else  nip  then ;

: circuit-for-size  { width height step -- circuit|0 }
  1 1 blank-board  step step-states  0 0 width height state-window  step circuit-on ;

: common-circuit  { width1 height1 width2 height2 step -- circuit|0 }
  width1 height1 step circuit-for-size  width2 height2 step circuit-for-size  over = and ;

-1 -1 2constant any-size

: needs-trace?  { width height step -- flag }  step step-pure?  step traced-size width height d<> and ;

: set-circuit  { circuit width height step -- }  circuit step to step-circuit  width height step to traced-size ;

: trace-for-plane  { step -- }  \ It must be the same circuit on boards of any size.
  any-size step needs-trace? 0= if  exit  then
  step step-reach farthest-reach <= if  256 256  264 260 step common-circuit  else  0  then { circuit }
  step step-reach 0= if  circuit (reach) and  step to step-reach  then
  circuit any-size step set-circuit ;

\ A trace takes the memory of two more boards, so a large torus is traced along each side alone.
8192 constant large-side

: trace-for-torus  { board step -- }
  board board-size { width height }
  width height step needs-trace? 0= if  exit  then
  width height min large-side < if  board step circuit-on  else  width 256  264 height step common-circuit  then
  width height step set-circuit ;

: keeps-void?  ( step -- flag )  step-circuit (reach) nip ;  \ Is empty space known to stay empty?

\ Running it.

: call-step  { old step -- new }  \ The function may be the user's, and return anything.
  old step step-xt execute { new }
  step step-states 2 > if  new force exit  then
  new old same-shape? 0= if
    say" the step must return a matrix of the shape that it is given" refuse
  then
  new ['] bit-rows catch  dup #interrupted = over #no-memory = or if  throw  then
  if  say" the step must return only 0 and 1" refuse  then  2drop  new ;

: take-steps  { board step n -- board' n' }  \ So many if its circuit runs on this board, and otherwise one.
  step step-circuit if  board step step-circuit n try-iterate if  n exit  then then
  board step call-step 1 ;

fewest-iterations constant fewest-calls  \ For which the circuit is quicker than the function.
16 constant assumed-reach  \ How far a step may spread a pattern, if its reach is not known.

;wordlists
