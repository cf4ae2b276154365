\ Requests about the board. A machine gets one program and one pattern; for another the page boots anew.

wordlists: arrays apl-translator life-words page-words

\ Setting up, in this order.

request: edges  ( -- )  user-text parse-grid ;request

request: load-file  ( -- )  s" -" load-pattern ;request
request: load-built-in  ( -- )  user-text load-pattern ;request
request: load-soup  ( seed -- )  load-soup ;request

request: no-edges  ( -- )  0 0 0 make-grid  board if  plant  then ;request

request: rule  ( -- )  translate-rule  step-text type ;request  \ Its APL, unless it is Conway's.

: check-two-states  ( c-addr u -- )
  two-states? if  2drop  else  say say"  needs a pattern of two states" refuse  then ;

: take-step  { text u -- }
  s" another program than the rule's" check-two-states
  text u apl-function 1 change-step  true to own-step?  0 to double-step
  text u [: function-tree pure? ;] tidily to repeatable? ;

request: program  ( -- )  user-text  2dup step-text str= over and if  2drop  else  take-step  then ;request

\ A fault of the program shows on a corner of the world, before the page gives up the old machine.
request: try-step  ( -- )
  own-step? if  0 0  torus? if  grid-size  else  64 64  then  cells-in checked-step drop  then ;request

\ Time.

25000 constant turn-time  \ Microseconds.
turn-time to longest-wait

request: advance  { n -- }  \ Go on by n generations, or as many as there is time for.
  generation n + most-generations min  utime drop turn-time + { goal deadline }
  begin  generation goal <  utime drop deadline < and while  goal generation - advance  repeat ;request

\ Drawing. The cells are laid out on a board of their own, changed there, and put back.

: hull  { x y width height x2 y2 width2 height2 -- x' y' width' height' }
  x x2 min  y y2 min { x0 y0 }
  x0 y0  x width + x2 width2 + max x0 -  y height + y2 height2 + max y0 - ;

: set-cell  { x y live -- }
  x y inside? 0= if  exit  then
  x left -  y top - { column line }
  column  line board row bit>cell  1 column 63 and lshift { addr bit }
  addr @  live if  bit or  else  bit invert and  then  addr ! ;

request: draw  { x1 y1 x2 y2 live -- }  \ Set or clear the cells on a straight line.
  s" drawing" check-two-states
  finite? if  subject  else  subject x1 y1 1 1 hull  x2 y2 1 1 hull  then
  2dup too-large? if  say" the pattern is spread too wide to draw on" refuse  then  spread-out
  x2 x1 - abs  y2 y1 - abs max { n }
  n 1+ 0 do  x2 x1 - i n 1 max */ x1 +  y2 y1 - i n 1 max */ y1 +  live set-cell  loop
  bounded? 0= if  plant  then ;request

\ Answers.

: .pair  ( n1 n2 -- )  swap .# ., .# ;

request: status  ( -- )  \ Counts are strings, since they may be too large for JavaScript's numbers.
  ." {"  s" generation" .key .quote true-generation 0 d.r .quote .,
  s" population" .key .quote headcount 0 d.r .quote .,
  s" edges" .key .quote bounded? if  grid-suffix type  then  .quote .,
  s" size" .key finite? if  ." [" grid-size .pair ." ]"  else  ." null"  then  ." }" ;request

request: extent  ( -- )  subject 2swap  ." [" .pair ., .pair ." ]" ;request

request: view  { x y width height zoom -- }  \ Rows of bits, each as long as the others.
  x y width height zoom view live-cells bit-rows height * type ;request

request: rle  ( -- )  write-rle flush-output ;request
request: macrocell  ( -- )  write-macrocell flush-output ;request

;wordlists
