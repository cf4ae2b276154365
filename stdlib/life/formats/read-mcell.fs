\ Reading MCell's format. Each line has a keyword, and those with #L hold runs much like RLE's.

require read-rle.fs

wordlists: life/common/ life/ life/formats/

0 0 2value mcell-board
false value wraps?

create mcell-actions  256 cells allot   actions mcell-actions 256 cells move

\ As in MCell, a state that the rule does not have is live.
: mcell-state  ( state -- )
  pen-x pen-y repeats 1 max 1 declare-box
  dup pattern-states >= pattern history-states? 0= and if  drop 1  then  paint-run ;

:noname  ( -- )  last-read c@ letter-state mcell-state ;  s" ABCDEFGHIJKLMNOPQRSTUVWX" mcell-actions acts
:noname  ( -- )  'a' two-letter-state 0= if  on-stray  then  mcell-state ;  s" abcdefghij" mcell-actions acts
' on-stray  s" opqrstuvwxy!#" mcell-actions acts

: mcell-runs  { c-addr u -- }  cursor  c-addr to cursor  c-addr u + mcell-actions read-runs-to  to cursor ;

: read-board  ( c-addr u -- )  'x' cut-at coordinate 0 max -rot coordinate 0 max to mcell-board ;

wordlist constant mcell-keywords

mcell-keywords into
  : #L      ( c-addr u -- )  mcell-runs ;
  : #D      ( c-addr u -- )  'C' add-note ;
  : #RULE   ( c-addr u -- )  declare-rule ;
  : #GOLLY  ( c-addr u -- )  declare-rule ;
  : #BOARD  ( c-addr u -- )  read-board ;
  : #WRAP   ( c-addr u -- )  s" 0" same? 0= to wraps? ;
private

: mcell-line  ( c-addr u -- )
  split-word 2swap trimmed { key size c-addr u }
  size 0= if  exit  then
  key c@ '#' <> if  key stray say"  at the start of a line of an MCell file" refuse  then
  key size mcell-keywords search-wordlist if  c-addr u rot execute  then ;

: mcell-margin  { board live -- n }  board 0<>  board 1+ live - 2/ 0 max and ;

\ The pattern is in the middle of its board, or half a cell past it.
: place-on-board  ( -- )
  mcell-board  wraps? if  torus  else  walls  then  declare-grid
  mcell-board  pattern declared-box box@ 2nip { width height live-width live-height }
  width live-width mcell-margin negate  height live-height mcell-margin negate  start-grid-at ;

: read-mcell  ( -- )
  0 0 to mcell-board  false to wraps?  home-pen
  begin  more? while  take-line mcell-line  repeat
  mcell-board or 0<>  pattern-grid bounded? 0= and if  place-on-board  then ;

;wordlists
