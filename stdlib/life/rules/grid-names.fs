\ Reading and writing a bounded grid as Golly names it after a rule: T72,48 is a torus of 72×48 cells.

require grid.fs

wordlists: array/lists life/common/ life/ life/rules/

0 0 2value grid-spelling  \ Of the grid that is being read.

: bad-grid  ( c-addr u -- )  say" the grid " grid-spelling say-quoted say"  " say refuse ;
: misspelt-grid  ( -- )  s" should read like T72,48, P30,0, T30+5,20, K30*,20, C30,20 or S30" bad-grid ;

: grid-side  ( c-addr u -- length twisted? shift )
  trimmed ['] decimal? split-while >natural 0= if  misspelt-grid  then  -rot
  2dup first-char '*' =  dup >r  1 and /string  r> -rot
  dup 0= if  nip exit  then
  2dup first-char s" +-" among? 0= if  misspelt-grid  then
  >signed 0= if  misspelt-grid  then ;

: check-sides  { kind width height -- }
  kind s" kcs" among?  width height min 0= and if  s" cannot be infinite" bad-grid  then
  kind spherical =  width height <> and if  s" is a sphere, whose sides must be equal" bad-grid  then ;

: check-twists  { kind x y -- }
  x y or  kind klein <> and  x y and or if  s" may have a * only on one side of a Klein bottle" bad-grid  then ;

: check-shifts  { kind finite? x y -- }
  x y or 0= if  exit  then
  kind s" tk" among? 0=  finite? 0= or  x 0<> y 0<> and or if
    s" may have a shift only on one side of a finite torus or Klein bottle" bad-grid
  then ;

\ A Klein bottle shifts by one cell, and only on a twisted side of even length. As in Golly, it goes back.
: klein-shift  ( length twisted? shift -- shift' )  0<> and  swap 1 and 0= and ;

: twist-klein  { across? grid -- }  \ It is twisted across the top and bottom edges, or else the others.
  across? across? 0= grid to grid-twist
  grid grid-size grid grid-shift { width height x y }
  width across? x klein-shift  height across? 0= y klein-shift  grid to grid-shift ;

: parse-sides  { kind c-addr u -- grid }  \ One side stands for both.
  c-addr u  2dup s" ," any? if  ',' cut-at  else  2dup  then
  grid-side { width twist-x shift-x }  grid-side { height twist-y shift-y }
  kind width height check-sides  kind twist-x twist-y check-twists
  kind  width height min 0<>  shift-x shift-y check-shifts
  kind width height new-grid { grid }
  shift-x shift-y grid to grid-shift  kind crossed = dup grid to grid-twist
  kind klein = if  twist-x grid twist-klein  then  grid ;

: parse-grid  ( c-addr u -- grid )
  trimmed to grid-spelling
  grid-spelling first-char  dup s" tpkcs" among? 0= if  misspelt-grid  then
  grid-spelling 1 /string parse-sides ;

: hold-side  { length twisted? shift kind -- }
  shift if  shift abs 0 #s 2drop  shift 0<  kind toroidal = and if  '-'  else  '+'  then  hold  then
  twisted? kind klein = and if  '*' hold  then  length 0 #s 2drop ;

: grid-suffix  { grid -- c-addr u }
  grid grid-kind  grid grid-size  grid grid-twist  grid grid-shift { kind width height twist-x twist-y shift-x shift-y }
  <#  kind spherical <> if  height twist-y shift-y kind hold-side  ',' hold  then
  width twist-x shift-x kind hold-side  kind toupper hold  0 0 #> ;

;wordlists
