\ The course of the program: read the options, make the world, run it, write it, and report.

require options.fs
require minus.fs
require help.fs

wordlists: internal arrays apl-translator life/common/ life-words life/program/

\ The world and its step, which is the user's, the one-liner, or the rule's own APL.

: translate-given-step  ( -- xt )
  given-step ['] apl-function catch ?dup if
    report-apl-error  say" --step takes an APL function, such as '{1⌽⍵}'" misuse
  then  given-step warn-of-minus ;

: given-world  ( -- world )
  soup? 0= if  pattern-name given-rule given-grid read-world exit  then
  soup-seed  given-rule dup 0= if  drop conway  then  given-grid on-grid  soup-world ;

: step-for-user  { xt -- step }
  world world-states 2 > if
    say" --step takes two states, and the pattern's rule has " world world-states say# refuse
  then  xt given-step 2 new-step ;

: step-for-rule  { conway-xt -- step }
  world world-rule conway? if  conway-xt 0 0 2 new-step  else  world world-rule rule-step  then ;

: make-world  { conway-xt -- }
  own-step? dup if  drop translate-given-step  then { own-xt }
  open-output  given-world to world
  own-step? if  own-xt step-for-user  else  conway-xt step-for-rule  then  world set-step
  world world-grid bounded?  given-board tree-board = and
  s" a bounded grid runs on the dense board, not the tree" forbid
  given-board world keep-to ;

\ The run.

: .cells  ( -- )  world world-box world cells-in show cr ;

: demonstrate  ( conway-xt -- )
  grid 0 0  conway grid board-size torus on-grid  board>world to world  step-for-rule world set-step
  ." The glider:" .cells
  4 0 do  1 timed-advance  loop
  ." The glider after 4 steps:" .cells ;

: evolve  ( -- )
  every-frame? if  write-frame  then
  watch? if  watch  else  run-generations  then ;

: evolve-until-stopped  ( -- cut-short? )
  ['] evolve catch  erase-progress
  dup #interrupted = if  drop watch? 0=  else  throw false  then ;

: write-result  ( -- )
  output-format blocks-format = watch? and if  exit  then
  write-last-frame  output-format put-ending  erase-progress close-output ;

: .figure  ( n label u unit u -- )  2>r type ." : " 0 .r  2r> type cr ;

: .stats  ( -- )
  world generation      s" Generations" s" " .figure
  time-spent            s" Time in generations" s"  µs" .figure
  ." Board: " world board-name type cr
  ." Step: " world world-step step-text dup 0= if  2drop s" the one-liner"  then  type-safely cr
  cell                  s" Machine word size" s"  bytes" .figure
  here dictionary-start - cell /  s" Memory used by code" s"  words" .figure
  unused                s" Free space on dictionary after a run" s"  bytes" .figure
  array-bytes           s" Memory held by arrays after a run" s"  bytes" .figure
  collect-garbage
  array-bytes           s" Memory held by arrays after gc" s"  bytes" .figure ;

: perform-run  ( conway-xt -- )
  read-options
  demonstration? if  demonstrate false  else  make-world evolve-until-stopped write-result  then { cut-short? }
  stats? if  ['] .stats >stderr  then
  cut-short? if  say" interrupted at generation " world generation say# refuse  then ;

\ Errors.

: .blamed  ( -- )
  blamed-file dup 0= if  2drop exit  then
  2dup s" -" same? if  2drop s" stdin"  then  type-safely
  blamed-line if  ':' emit blamed-line 0 .r  then  ." : " ;

: .complaint  ( code -- )  ." life: " .blamed .refusal cr ;
: .misuse  ( code -- )  .complaint ." Try 'glider-vm life.img --help'." cr ;

: report-fault  ( code -- )
  dup error-name nip if  report-apl-error  else  [: ." life: " .blamed .message cr ;] >stderr  then ;

: exit-status  ( code -- status )  \ Explain an error, too.
  case
    0            of  0  endof
    help-wanted  of  .help 0  endof
    refused      of  refused ['] .complaint >stderr 1  endof
    wrong-use    of  wrong-use ['] .misuse >stderr 2  endof
    dup report-fault  1 swap
  endcase ;

: run-command-line  ( conway-xt -- status )  ['] perform-run catch  dup if  nip  then  erase-progress exit-status ;

;wordlists
