\ The command line. Each option is a word, and so is each format.

require write.fs
require macrocell.fs
require pictures.fs
require watch.fs

wordlists: internal arrays life-words

\ A format has a word that takes a generation, and one that ends the output.

wordlist constant formats
wordlist constant extensions
wordlist constant options

: format:  ( each-xt end-xt "name" -- )  create , , ;
: >each  ( format -- xt )  cell+ @ ;
: >end  ( format -- xt )  @ ;

' draw-board ' noop format: blocks

formats into
  ' write-grid        ' warn-of-loss  format: grid
  ' write-rle         ' noop          format: rle
  ' write-macrocell   ' noop          format: mc
  ' write-plaintext   ' noop          format: cells
  ' write-life106     ' noop          format: life106
  ' write-population  ' noop          format: population
  ' take-shot         ' write-png     format: png
  ' take-gif-shot     ' write-gif     format: gif

wordlists: formats extensions
  rle constant rle   cells constant cells   life106 constant lif   life106 constant life
  png constant png   gif constant gif   mc constant mc
;wordlists

private

: named-format  ( c-addr u -- format | 0 )  formats look-up ;

: extension  { name u -- c-addr u }
  name u s" .gz" ends? if  u 3 - to u  then
  u  begin  dup while  name over + 1- c@ '.' <> while  1-  repeat then
  dup if  name u rot /string  else  0  then ;

\ What the command line says.

0 0 2value pattern-name
0 0 2value step-text
0 value seed           false value soup?
0 value generations
1 value every          \ The generations from one frame to the next.
0 value format
false value watch?
false value stats?
false value demonstration?  \ There is no argument, or only --stats.

: gif?  ( -- flag )  format >end ['] write-gif = ;
: picture?  ( -- flag )  format >end ['] write-png =  gif? or ;
: every-frame?  ( -- flag )  frames? gif? or ;

\ An option's value is attached, as in -g5 and --size=8x8, or is the next argument.

0 0 2value option-name
0 0 2value attached

: option-value  ( -- c-addr u )
  attached  0 0 to attached  over if  exit  then  2drop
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

: set-grid  { xt -- }  \ Xt takes it from the stack.
  grid-kind grid-size { kind width height }  xt execute
  grid-size width height d<>  grid-kind kind <> or  kind and if
    say" two different sizes are given" misuse
  then ;

: set-torus  ( width height -- )  toroidal -rot ['] make-grid set-grid ;

: set-rule  ( c-addr u -- )
  ':' cut-at  2dup names-history? to history?  parse-rule  true to rule-settled?
  dup if  ['] parse-grid set-grid  else  2drop  then ;

: set-format  ( c-addr u -- )
  2dup named-format to format
  format 0= if  s" grid, rle, mc, cells, life106, population, png or gif" bad-value  then  2drop ;

: set-destination  ( c-addr u -- )
  dup 0= if  s" a file's name" bad-value  then
  2dup s" -" same? if  2drop 0 0  then  to destination ;

: choice:  ( n "name" -- )  1+ constant ;

: chosen  { wid choices u -- n }
  option-value  2dup wid look-up ?dup if  nip nip 1-  else  choices u bad-value  then ;

wordlist constant boards
wordlist constant instruction-sets

boards into            dense-board choice: dense   tree-board choice: tree
instruction-sets into  0 choice: portable   1 choice: avx2   2 choice: avx512
private

: board-kind  ( -- n )  boards s" dense or tree" chosen ;
: instruction-set  ( -- n )  instruction-sets s" portable, avx2 or avx512" chosen ;

s" asked for help" exception constant help-wanted

options into
  : --generations  ( -- )  whole-number dup to generations  to last-generation ;
  : --output       ( -- )  option-value set-destination ;
  : --soup         ( -- )  whole-number to seed  true to soup? ;
  : --size         ( -- )  board-dimensions set-torus ;
  : --rule         ( -- )  option-value set-rule ;
  : --step         ( -- )  option-value to step-text  true to own-step? ;
  : --format       ( -- )  option-value set-format ;
  : --scale        ( -- )  256 number-up-to to scale ;
  : --speed        ( -- )  fastest number-up-to to speed ;
  : --frames       ( -- )  true to frames? ;
  : --every        ( -- )  most-generations number-up-to to every ;
  : --board        ( -- )  board-kind to wanted-board ;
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
  then  to attached ;

: take-option  { c-addr u -- }
  c-addr u split-option
  option-name options search-wordlist 0= if
    c-addr u check-option  say" unknown option " c-addr u say-quoted misuse
  then
  execute
  attached drop if  option-name say say"  takes no value" misuse  then ;

: take-pattern  ( c-addr u -- )
  pattern-name drop if  say" one pattern is enough, and " say-quoted say"  is a second" misuse  then
  to pattern-name ;

: option?  ( c-addr u -- flag )  dup 1 > -rot  initial '-' = and ;

: take-arguments  ( -- )
  begin  next-arg over while
    2dup s" --" same? if  2drop  begin  next-arg over while  take-pattern  repeat  2drop exit  then
    2dup option? if  take-option  else  take-pattern  then
  repeat 2drop ;

\ What follows from it.

: default-format  ( -- format )
  to-file?  destination extension s" txt" same? 0= and if
    say" cannot tell a format from the name " destination say-quoted
    say" ; end it in .rle, .mc, .cells, .lif, .txt, .png or .gif, or give --format" misuse
  then
  to-file? 0= stdout-terminal? and if  blocks  else  s" grid" named-format  then ;

: choose-format  ( -- )
  destination extension extensions look-up { implied }
  implied 0<> format 0<> and  implied format <> and if
    say" --format disagrees with the name " destination say-quoted misuse
  then
  format 0= if  implied to format  then
  format 0= if  default-format to format  then ;

: forbid  ( flag c-addr u -- )  rot if  say misuse  then  2drop ;

: check-options  ( -- )
  pattern-name drop 0= soup? 0= and  s" give a pattern: a file, a name, - or --soup SEED" forbid
  pattern-name drop 0<> soup? and    s" give a pattern or --soup, not both" forbid
  rule-settled? own-step? and        s" give --rule or --step, not both" forbid
  watch? stdout-terminal? 0= and     s" --watch needs a terminal" forbid
  watch? frames? and to-file? 0= and  s" --watch with --frames needs -o" forbid
  picture? gif? 0= and frames? and   s" a PNG holds one generation; write a GIF for all" forbid
  every 1 > every-frame? 0= and      s" --every needs --frames or a GIF" forbid
  gif? speed fastest-gif > and       s" a GIF shows at most 50 generations a second" forbid
  picture? to-file? 0= and stdout-terminal? and  s" a picture needs -o or a pipe" forbid ;

\ Whatever is refused on the command line is wrong usage.
: read-options  ( -- )
  argc @ 1- { #arguments }
  ['] take-arguments catch  dup refused = if  misuse  then  throw
  #arguments  stats? 1 and  = to demonstration?
  demonstration? 0= if  choose-format check-options  then ;

;wordlists
