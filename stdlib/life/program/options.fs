\ Reading the command line. Each option is a word.

require watch.fs

wordlists: internal arrays life/common/ life-words life/program/

\ An option's value is attached, as in -g5 and --size=8x8, or is the next argument.

0 0 2value option-name
0 0 2value attached-value

: option-value  ( -- c-addr u )
  attached-value  0 0 to attached-value  over if  exit  then  2drop
  next-arg  over 0= if  option-name say say"  needs a value" misuse  then ;

: bad-value  ( c-addr u wanted u -- )
  option-name say say"  takes " say say" , not " say-quoted misuse ;

\ A number may be written 1000000, 1e6 or 10^6.

: raised  { factor radix exponent -- n true | false }
  factor  exponent 64 min 0 ?do
    radix um*  over most-generations u> or if  drop false unloop exit  then
  loop  true ;

: two-numbers  ( c-addr u char -- m n true | false )
  cut-at >natural 0= if  2drop false exit  then
  -rot >natural dup 0= if  nip  then ;

: >count  { c-addr u -- n true | false }
  c-addr u '^' two-numbers if  1 -rot raised exit  then
  c-addr u 'e' two-numbers if  10 swap raised exit  then
  c-addr u 'E' two-numbers if  10 swap raised exit  then
  c-addr u >natural dup if  drop 1 1 raised  then ;

: whole-number  ( -- n )
  option-value 2dup >count 0= if  s" a whole number up to 10^18, such as 500, 1e9 or 2^30" bad-value  then
  nip nip ;

: number-up-to  { most -- n }
  whole-number  dup 1 most 1+ within 0= if
    option-name say say"  takes a number from 1 to " most say# say" , not " say# misuse
  then ;

: >side  ( c-addr u -- n | 0 )  >natural 0= if  0  then ;

: board-dimensions  ( -- width height )
  option-value { text u }
  text u  2dup s" X" any? if  'X'  else  'x'  then  cut-at >side -rot >side
  2dup min 0= if  text u s" a width and a height, such as 80x40" bad-value  then
  2dup check-size ;

: take-grid  { grid -- }
  given-grid bounded?  given-grid grid grids-agree? 0= and if  say" two different sizes are given" misuse  then
  grid to given-grid ;

: take-size  ( width height -- )  \ A rule may have given the same torus already, with a shift.
  torus  dup given-grid grids-agree? if  drop  else  take-grid  then ;

: take-rule  ( c-addr u -- )
  ':' cut-at parse-rule to given-rule  dup if  parse-grid take-grid  else  2drop  then ;

: take-format  ( c-addr u -- )
  2dup format-names named-in to output-format
  output-format 0= if  s" grid, rle, mc, cells, life106, population, png or gif" bad-value  then  2drop ;

: take-output-name  ( c-addr u -- )
  dup 0= if  s" a file's name" bad-value  then
  2dup s" -" same? if  2drop 0 0  then  to output-name ;

: choice:  ( n "name" -- )  1+ constant ;

: chosen  { wid choices u -- n }
  option-value  2dup wid named-in ?dup if  nip nip 1-  else  choices u bad-value  then ;

wordlist constant board-names
wordlist constant instruction-sets
wordlist constant options

board-names into       plane-board choice: dense   tree-board choice: tree
instruction-sets into  0 choice: portable   1 choice: avx2   2 choice: avx512
private

: chosen-board  ( -- kind )  board-names s" dense or tree" chosen ;
: instruction-set  ( -- n )  instruction-sets s" portable, avx2 or avx512" chosen ;

s" asked for help" exception constant help-wanted

options into
  : --generations  ( -- )  whole-number to last-generation ;
  : --output       ( -- )  option-value take-output-name ;
  : --soup         ( -- )  whole-number to soup-seed  true to soup? ;
  : --size         ( -- )  board-dimensions take-size ;
  : --rule         ( -- )  option-value take-rule ;
  : --step         ( -- )  option-value to given-step ;
  : --format       ( -- )  option-value take-format ;
  : --scale        ( -- )  256 number-up-to to cell-pixels ;
  : --speed        ( -- )  fastest number-up-to to frame-rate ;
  : --frames       ( -- )  true to frames? ;
  : --every        ( -- )  most-generations number-up-to to frame-interval ;
  : --board        ( -- )  chosen-board to given-board ;
  : --simd         ( -- )  instruction-set use-instructions drop ;
  : --watch        ( -- )  true to watch? ;
  : --stats        ( -- )  true to stats? ;
  : --help         ( -- )  help-wanted throw ;
options >order
  synonym -g --generations   synonym -o --output   synonym -h --help
previous private

: split-option  { c-addr u -- }
  c-addr u s" --" starts? if
    c-addr u '=' cut-at to option-name  option-name nip u = if  2drop 0 0  then
  else
    c-addr 2 to option-name  u 2 > if  c-addr u 2 /string  else  0 0  then
  then  to attached-value ;

: take-option  { c-addr u -- }
  c-addr u split-option
  option-name options search-wordlist 0= if
    c-addr u check-option  say" unknown option " c-addr u say-quoted misuse
  then
  execute
  attached-value drop if  option-name say say"  takes no value" misuse  then ;

: take-pattern  ( c-addr u -- )
  pattern-name drop if  say" one pattern is enough, and " say-quoted say"  is a second" misuse  then
  to pattern-name ;

: option?  ( c-addr u -- flag )  dup 1 > -rot  first-char '-' = and ;

: take-arguments  ( -- )
  begin  next-arg over while
    2dup s" --" same? if  2drop  begin  next-arg over while  take-pattern  repeat  2drop exit  then
    2dup option? if  take-option  else  take-pattern  then
  repeat 2drop ;

\ What follows from it.

: extension  { name u -- c-addr u }
  name u s" .gz" ends? if  u 3 - to u  then
  u  begin  dup while  name over + 1- c@ '.' <> while  1-  repeat then
  dup if  name u rot /string  else  0  then ;

: default-format  ( -- format )
  to-file?  output-name extension s" txt" same? 0= and if
    say" cannot tell a format from the name " output-name say-quoted
    say" ; end it in .rle, .mc, .cells, .lif, .txt, .png or .gif, or give --format" misuse
  then
  to-file? 0= stdout-terminal? and if  blocks-format  else  grid-format  then ;

: choose-format  ( -- )
  output-name extension extensions named-in { implied }
  implied 0<> output-format 0<> and  implied output-format <> and if
    say" --format disagrees with the name " output-name say-quoted misuse
  then
  output-format 0= if  implied to output-format  then
  output-format 0= if  default-format to output-format  then ;

: forbid  ( flag c-addr u -- )  rot if  say misuse  then  2drop ;

: check-options  ( -- )
  pattern-name drop 0= soup? 0= and  s" give a pattern: a file, a name, - or --soup SEED" forbid
  pattern-name drop 0<> soup? and    s" give a pattern or --soup, not both" forbid
  given-rule 0<> own-step? and       s" give --rule or --step, not both" forbid
  watch? stdout-terminal? 0= and     s" --watch needs a terminal" forbid
  watch? frames? and to-file? 0= and  s" --watch with --frames needs -o" forbid
  picture? gif? 0= and frames? and   s" a PNG holds one generation; write a GIF for all" forbid
  frame-interval 1 > every-frame? 0= and  s" --every needs --frames or a GIF" forbid
  gif? frame-rate fastest-gif > and  s" a GIF shows at most 50 generations a second" forbid
  picture? to-file? 0= and stdout-terminal? and  s" a picture needs -o or a pipe" forbid ;

\ Whatever is refused on the command line is wrong usage.
: read-options  ( -- )
  argc @ 1- { #arguments }
  ['] take-arguments catch  dup refused = if  cause-of say misuse  then  throw
  #arguments  stats? 1 and  = to demonstration?
  demonstration? 0= if  choose-format check-options  then ;

;wordlists
