\ Requests about the board. A machine gets one program and one pattern; for another the page boots anew.

wordlists: arrays apl-translator life/common/ life-words page-words

0 value world
unbounded value given-grid

\ Setting up, in this order.

request: edges  ( -- )  user-text parse-grid to given-grid ;request

: load-pattern  ( name u -- )  0 given-grid read-world to world ;

request: load-file  ( -- )  s" -" load-pattern ;request
request: load-built-in  ( -- )  user-text load-pattern ;request
request: load-soup  ( seed -- )  conway given-grid on-grid soup-world to world ;request

request: no-edges  ( -- )  world remove-grid ;request

request: rule  ( -- )  \ Its APL, unless it is Conway's.
  world world-rule conway? if  exit  then
  world world-rule rule-step  dup world set-step  step-text type ;request

: check-two-states  ( c-addr u -- )
  world world-states 2 = if  2drop  else  say say"  needs a pattern of two states" refuse  then ;

false value own-step?

: take-step  { text u -- }
  s" another program than the rule's" check-two-states
  text u apl-function  text u 2 new-step  world set-step  true to own-step? ;

: running?  ( c-addr u -- flag )  world world-step dup if  step-text str=  else  nip nip  then ;

request: program  ( -- )  user-text  2dup running? if  2drop  else  take-step  then ;request

\ A fault of the program shows on a corner of the world, before the page gives up the old machine.
request: try-step  ( -- )
  own-step? 0= if  exit  then
  0 0  world world-grid torus? if  world world-grid grid-size  else  64 64  then
  world cells-in  world world-step call-step drop ;request

\ Time.

25000 constant turn-time  \ Microseconds.

request: advance  { n -- }  \ Go on by n generations, or as many as there is time for.
  world generation n + most-generations min  clock turn-time + { goal deadline }
  begin  world generation goal <  clock deadline < and while
    goal world generation -  turn-time world advance-briefly
  repeat ;request

\ Drawing. The cells are copied to a board of their own, changed there, and put back.

: set-cell  { column line live board -- }
  column  line board board-row bit>cell  1 column 63 and lshift { addr bit }
  addr @  live if  bit or  else  bit invert and  then  addr ! ;

: drawing-box  { x1 y1 x2 y2 -- box }
  world world-box  world world-grid finite? 0= if  x1 y1 1 1 box-union  x2 y2 1 1 box-union  then
  2dup too-large? if  say" the pattern is spread too wide to draw on" refuse  then ;

request: draw  { x1 y1 x2 y2 live -- }  \ Set or clear the cells on a straight line.
  s" drawing" check-two-states
  x1 y1 x2 y2 drawing-box { left top width height }
  left top width height world cells-in  0 0 width height window { board }
  x2 x1 - abs  y2 y1 - abs max { n }
  n 1+ 0 do
    x2 x1 - i n 1 max */ x1 +  y2 y1 - i n 1 max */ y1 + { x y }
    x y world world-grid inside? if  x left -  y top -  live board set-cell  then
  loop  board left top world set-cells ;request

\ Answers.

: .pair  ( n1 n2 -- )  swap .# ., .# ;

request: status  ( -- )  \ Counts are strings, since they may be too large for JavaScript's numbers.
  world world-grid { grid }
  ." {"  s" generation" .key .quote world true-generation 0 d.r .quote .,
  s" population" .key .quote world world-population 0 d.r .quote .,
  s" edges" .key .quote grid bounded? if  grid grid-suffix type  then  .quote .,
  s" size" .key grid finite? if  ." [" grid grid-size .pair ." ]"  else  ." null"  then  ." }" ;request

request: extent  ( -- )  world world-box 2swap  ." [" .pair ., .pair ." ]" ;request

request: view  { x y width height zoom -- }  \ Rows of bits, each as long as the others.
  x y width height zoom world world-view  world world-states live-cells bit-rows height * type ;request

request: rle  ( -- )  world write-rle flush-output ;request
request: macrocell  ( -- )  world write-macrocell flush-output ;request

;wordlists
