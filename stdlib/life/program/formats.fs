\ The formats of the output, by their names and by the extensions of their files.

require draw.fs

wordlists: life/common/ life-words life/program/

0
  defer: put-frame  ( -- )  \ Takes the world's generation.
  defer: put-ending ( -- )
constant /format

: format:  { frame-xt ending-xt -- }
  create  here /format allot { format }  frame-xt format is put-frame  ending-xt format is put-ending ;

: grid-frame  ( -- )  frames? world generation and if  end-line  then  world write-grid ;

: warn-of-loss  ( -- )
  world world-rule conway?  world world-grid bounded? 0= and  to-file? 0= or if  exit  then
  output-name say  say"  holds the cells, but not the rule " world world-rule rule-name say-quoted
  world world-grid bounded? if  say"  on its " world world-grid grid-name say  then  say" ; an .rle file does" warn ;

: plaintext-frame  ( -- )
  frames? if  put" !Generation " world generation put# end-line  then  world write-plaintext ;

0 value film

: film-frame  ( new-film-xt -- )  film if  drop  else  execute to film  then  world film take-shot ;

: png-ending  ( -- )  cell-pixels film write-png ;
: gif-ending  ( -- )  cell-pixels frame-rate film write-gif ;

' draw-world                      ' noop          format: blocks-format
' grid-frame                      ' warn-of-loss  format: grid-format
' plaintext-frame                 ' noop          format: plaintext-format
:noname world write-rle ;         ' noop          format: rle-format
:noname world write-macrocell ;   ' noop          format: macrocell-format
:noname world write-life106 ;     ' noop          format: life106-format
:noname world write-population ;  ' noop          format: population-format
:noname ['] png-film film-frame ;      ' png-ending    format: png-format
:noname ['] gif-film film-frame ;      ' gif-ending    format: gif-format

wordlist constant format-names
wordlist constant extensions

format-names into
  grid-format constant grid         rle-format constant rle         macrocell-format constant mc
  plaintext-format constant cells   life106-format constant life106  population-format constant population
  png-format constant png           gif-format constant gif
extensions into
  rle-format constant rle           macrocell-format constant mc    plaintext-format constant cells
  life106-format constant lif       life106-format constant life
  png-format constant png           gif-format constant gif
private

: gif?  ( -- flag )  output-format gif-format = ;
: picture?  ( -- flag )  output-format png-format =  gif? or ;
: every-frame?  ( -- flag )  frames? gif? or ;

;wordlists
