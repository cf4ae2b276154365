\ Taking the world on in time, whatever its grid and its rule.

require plane.fs
require rim.fs

wordlists: life-words

1000000000000000000 constant most-generations

: advance-anywhere  ( most -- )  \ Counted in steps.
  torus? if  stride min advance-torus exit  then
  bounded? if  drop advance-bounded  else  advance-on-plane  then ;

\ A rule that alternates has a step for two generations, and one for each alone.

0 value double-step   0 value even-step   0 value odd-step

: due-step  { most -- xt tick }
  true-generation drop 1 and if  odd-step 1 exit  then
  most 1 >  torus? bounded? = and if  double-step 2  else  even-step 1  then ;

: alternate  { most -- most' }  \ From generations to steps.
  most due-step  over action-of step = if  2drop  else
    change-step  0 to slack  board 0= if  forget-futures  then
  then
  tick 1 = if  1  else  most 2/  then ;

: refuse-memory  ( -- )
  say" there is not enough memory to go on from generation " generation say# refuse ;

: advance  { most -- }  \ Go on by at least one generation, and at most so many.
  now generation bytes-made { start before made }
  most  double-step if  alternate  then  ['] advance-anywhere catch starved? if  refuse-memory  then
  bytes-made made - { bytes }
  board 0= if  bytes tidy-tree  then
  now start - { time }  time-spent time + to time-spent
  generation before - tick /  time bytes adjust-stride ;

;wordlists
