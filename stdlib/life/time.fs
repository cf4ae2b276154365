\ Taking a world on in time, whatever its grid and its rule.

require choice.fs

wordlists: life/common/ life/

1000000000000000000 constant most-generations

\ A rule that alternates has a step for two generations, which a grid with a rim cannot use.
: due-step  { most world -- step }
  world world-step  world world-grid { step grid }
  step step-generations 1 = if  step exit  then
  world true-generation drop 1 and if  step odd-step exit  then
  most 1 >  grid torus? grid bounded? = and if  step  else  step even-step  then ;

: run-due-step  { most world -- }
  most world due-step { step }
  step world world-step = if  most step step-generations /  else  1  then
  step world  world world-grid bounded? if  run-steps  else  run-on-plane  then ;

: set-step  { step world -- }
  step step-states world world-states <> if  say" the step and the world have different states" refuse  then
  step world to world-step ;

: advance-world  { most world -- }  \ Go on by one stride: at most so many generations, and at least one if any.
  world world-step 0= if  say" the world has no step" refuse  then
  most 0<= if  exit  then
  most world ['] run-due-step catch out-of-memory? if
    say" there is not enough memory to go on from generation " world generation say# refuse
  then ;

\ An animation cannot wait for a long stride. So the clock says how many generations it asks for.

64 constant briefest-stride

: advance-briefly  { most microseconds world -- }  \ The same, in about so much time if that can be done.
  world brief-stride briefest-stride max  world generation  clock { limit start start-time }
  most limit min world advance-world
  world generation start -  clock start-time - { n time }
  time microseconds 4 * > if  n 2/ world to brief-stride exit  then
  time microseconds <  n limit = and if  n 2* most-generations min world to brief-stride  then ;

;wordlists
