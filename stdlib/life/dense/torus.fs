\ A torus is just what a step works on.

require record.fs

wordlists: arrays array/lists life/common/ life/ life/dense/

64 constant shortest-stride  \ Cutting the matrix into strips costs several steps.

: torus-stride  { board step -- n }  short-work  board board-size step matrix-work /  shortest-stride max ;

: run-torus  { most step world -- }
  world world-matrix { board }  board step torus-stride most min { n }
  n fewest-calls < if  board step call-step 1  else  board step trace-for-torus  board step n take-steps  then
  step world stepped ;

' run-torus dense-kind: torus-board

;wordlists
