\ The Life program: read the options and the pattern, run, write, and report.

require apl/apl.fs

\ The few arrays that outlive loading then lie together, so the image is smaller and boots sooner.
wordlists: arrays
true collect-always
;wordlists

require options.fs
require load.fs
require rule-apl.fs
require minus.fs
require help.fs

wordlists: internal arrays apl-translator life-words

false value cut-short?

: demonstrate  ( -- )
  grid 0 0 0 settle  toroidal grid board-size make-grid
  ." The glider:" board show cr
  4 0 do  1 advance  loop
  ." The glider after 4 steps:" board show cr ;

\ The step: the user's, the one-liner, or the rule's own expression.

: translate-step  ( -- )
  step-text ['] apl-function catch ?dup if
    report-apl-error  say" --step takes an APL function, such as '{1⌽⍵}'" misuse
  then  is step  step-text warn-of-minus
  step-text [: function-tree pure? ;] tidily to repeatable? ;

: translated  ( xt -- xt' )  apl-of apl-function ;

: check-own-step  ( -- )
  two-states? 0= if  say" --step takes two states, and the pattern's rule has " #states say# refuse  then ;

: check-void  ( -- )
  fills-void?  inverts? 0= and  finite? 0= and if  s" has B0, which needs a bounded grid" bad-rule  then ;

: translate-halves  ( -- )  \ Of a step that takes two generations.
  action-of step to double-step  2 to tick
  ['] +even-step translated to even-step  ['] +odd-step translated to odd-step ;

: translate-rule  ( -- )
  own-step? if  check-own-step exit  then
  conway? if  exit  then
  check-void  ['] +step translated is step  true to repeatable?  apl-text to step-text
  alternates? if  translate-halves  then ;

\ Frames. Ctrl-C may strike within one, so only those that are complete count.

-1 value last-written

: write-frame  ( -- )
  format >each execute  generation to last-written  #buffered to #complete  flush-output ;

: write-last-frame  ( -- )
  #complete to #buffered  generation last-written <> if  write-frame  then ;

:noname  ( most -- )
  every-frame? 0= if  advance exit  then
  every generation every mod - min advance  generation every mod 0= if  write-frame  then ; is proceed

: frames-on-screen?  ( -- flag )  frames?  to-file? 0= and  stdout-terminal? and ;

: run-generations  ( -- )
  frames-on-screen? 0= expect-progress
  begin  generation generations < while
    generations generation - proceed  generation generations s" generation" progress
  repeat ;

\ Statistics.

: .figure  ( n label u unit u -- )  2>r type ." : " 0 .r  2r> type cr ;

: .stats  ( -- )
  generation            s" Generations" s" " .figure
  time-spent            s" Time in generations" s"  µs" .figure
  ." Board: " board-name type cr
  ." Step: " step-text dup 0= if  2drop s" the one-liner"  then  type-safely cr
  cell                  s" Machine word size" s"  bytes" .figure
  here dictionary-start - cell /  s" Memory used by code" s"  words" .figure
  unused                s" Free space on dictionary after a run" s"  bytes" .figure
  array-bytes           s" Memory held by arrays after a run" s"  bytes" .figure
  collect-garbage
  array-bytes           s" Memory held by arrays after gc" s"  bytes" .figure ;

\ The run.

: evolve  ( -- )
  every-frame? if  write-frame  then
  watch? if  watch  else  run-generations  then ;

: evolve-until-stopped  ( -- )
  ['] evolve catch  erase-progress
  dup #interrupted = if  drop  watch? 0= to cut-short?  else  throw  then ;

: write-result  ( -- )
  format blocks = watch? and if  exit  then
  write-last-frame  format >end execute  erase-progress close-output ;

: simulate  ( -- )
  own-step? if  translate-step  then  check-destination
  soup? if  seed load-soup  else  pattern-name load-pattern  then  translate-rule
  bounded? wanted-board tree-board = and  s" a bounded grid runs on the dense board, not the tree" forbid
  evolve-until-stopped write-result ;

: perform-run  ( -- )
  read-options  demonstration? if  demonstrate  else  simulate  then
  stats? if  ['] .stats >stderr  then
  cut-short? if  say" interrupted at generation " generation say# refuse  then ;

\ Errors.

: .place  ( -- )
  file-at-hand dup 0= if  2drop exit  then
  2dup s" -" same? if  2drop s" stdin"  then  type-safely
  text-start if  ':' emit line-number 0 .r  then  ." : " ;

: .refusal  ( -- )  ." life: " .place .said cr ;
: .misuse  ( -- )  .refusal ." Try 'glider-vm life.img --help'." cr ;

: report-fault  ( code -- )
  dup error-name nip if  report-apl-error  else  [: ." life: " .place .message cr ;] >stderr  then ;

: explain  ( code -- status )
  case
    0            of  0  endof
    help-wanted  of  .help 0  endof
    refused      of  ['] .refusal >stderr 1  endof
    misused      of  ['] .misuse >stderr 2  endof
    dup report-fault  1 swap
  endcase ;

public

: life-program  ( xt -- )  \ Run the Life program on the command line, with xt as Conway's step.
  dup is step  pure-word? to repeatable?  ['] perform-run catch  erase-progress explain (bye) ;

false collect-always  collect-garbage

;wordlists
