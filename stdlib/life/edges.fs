\ Bounded grids, as Golly names them after a rule: T72,48 is a torus of 72×48 cells.

require board.fs

wordlists: life-words

\ A kind of grid is its letter.
't' constant toroidal
'p' constant walled
'k' constant klein
'c' constant crossed
's' constant spherical

0 value grid-kind      \ 0 for the unbounded plane.
0 0 2value grid-size   \ A side that is 0 is infinite.
0 0 2value grid-shift  \ Of x across the top and bottom edges, and of y across the others.
0 0 2value grid-twist  \ Whether they are reversed there.

: bounded?  ( -- flag )  grid-kind 0<> ;
: finite?  ( -- flag )  grid-size min 0<> ;
: torus?  ( -- flag )  grid-kind toroidal =  finite? and  grid-shift or 0= and ;

: make-grid  ( kind width height -- )
  2dup 1 max swap 1 max swap check-size  2dup to grid-size  or 0<> and to grid-kind ;

: grid-name  ( -- c-addr u )
  grid-kind case
    toroidal  of  finite? if  s" torus"  else  s" tube"  then  endof
    klein     of  s" Klein bottle"  endof
    crossed   of  s" cross-surface"  endof
    spherical of  s" sphere"  endof
    s" bounded plane" rot
  endcase ;

\ A grid's first cell is 0,0 here. Golly has 0,0 in the middle.
: grid-middle  ( -- x y )  grid-size  2/ swap 2/ swap ;
: as-in-golly  ( x y -- x' y' )  grid-middle place- ;

\ Reading a name.

0 0 2value grid-spelling

: bad-grid  ( c-addr u -- )  say" the grid " grid-spelling say-quoted say"  " say refuse ;
: misspelt-grid  ( -- )  s" should read like T72,48, P30,0, T30+5,20, K30*,20, C30,20 or S30" bad-grid ;

: grid-side  ( c-addr u -- length twisted? shift )
  trimmed ['] decimal? span >natural 0= if  misspelt-grid  then  -rot
  2dup initial '*' =  dup >r  1 and /string  r> -rot
  dup 0= if  nip exit  then
  2dup initial s" +-" among? 0= if  misspelt-grid  then
  >signed 0= if  misspelt-grid  then ;

: check-sides  ( -- )
  grid-kind s" kcs" among?  finite? 0= and if  s" cannot be infinite" bad-grid  then
  grid-kind spherical =  grid-size <> and if  s" is a sphere, whose sides must be equal" bad-grid  then ;

: check-twists  { x y -- }
  x y or  grid-kind klein <> and  x y and or if
    s" may have a * only on one side of a Klein bottle" bad-grid
  then ;

: check-shifts  { x y -- }
  x y or 0= if  exit  then
  grid-kind s" tk" among? 0=  finite? 0= or  x 0<> y 0<> and or if
    s" may have a shift only on one side of a finite torus or Klein bottle" bad-grid
  then ;

\ A Klein bottle shifts by one cell, and only on a twisted side of even length. As in Golly, it goes back.
: klein-shift  ( length twisted? shift -- shift' )  0<> and  swap 1 and 0= and ;

: twist-klein  { across? -- }  \ It is twisted across the top and bottom edges, or else the others.
  across? across? 0= to grid-twist
  grid-size grid-shift { width height x y }
  width across? x klein-shift  height across? 0= y klein-shift  to grid-shift ;

: parse-sides  ( c-addr u -- )  \ One side stands for both.
  2dup s" ," any? if  ',' cut-at  else  2dup  then
  grid-side { width twist-x shift-x }  grid-side { height twist-y shift-y }
  width height to grid-size  check-sides  twist-x twist-y check-twists  shift-x shift-y check-shifts
  shift-x shift-y to grid-shift  grid-kind crossed = dup to grid-twist
  grid-kind klein = if  twist-x twist-klein  then ;

: parse-grid  ( c-addr u -- )
  trimmed 2dup to grid-spelling
  2dup initial  dup s" tpkcs" among? 0= if  misspelt-grid  then  to grid-kind
  1 /string parse-sides  grid-kind grid-size make-grid ;

\ Writing one.

: hold-side  { length twisted? shift -- }
  shift if  shift abs 0 #s 2drop  shift 0<  grid-kind toroidal = and if  '-'  else  '+'  then  hold  then
  twisted? grid-kind klein = and if  '*' hold  then  length 0 #s 2drop ;

: grid-suffix  ( -- c-addr u )
  <#  grid-kind spherical <> if  grid-size nip grid-twist nip grid-shift nip hold-side  ',' hold  then
  grid-size drop grid-twist drop grid-shift drop hold-side  grid-kind toupper hold  0 0 #> ;

\ Which cell lies at a place beyond the edges?

: outside?  ( n length -- flag )  tuck u< 0=  swap 0<> and ;
: inside?  ( x y -- flag )  grid-size rot swap outside? -rot outside? or 0= ;

: cross-edge  { along across length depth twisted? shift -- along' across' }
  across depth outside? 0= if  along across exit  then
  twisted? if  length 1- along - shift +  else  across 0< if  along shift -  else  along shift +  then then
  across depth mod ;

: wrapped  ( x y -- x' y' )
  grid-size grid-twist drop grid-shift drop cross-edge
  swap  grid-size swap grid-twist nip grid-shift nip cross-edge  swap
  grid-size nip ?dup if  mod  then ;

\ A sphere joins the top to the left side, and the bottom to the right.
: on-sphere  { x y -- x' y' }
  grid-size drop { side }
  x side outside?  y side outside? and if  x y  else  y x  then
  0 max side 1- min  swap 0 max side 1- min swap ;

: joined-cell  ( x y -- x' y' )  grid-kind spherical = if  on-sphere  else  wrapped  then ;

;wordlists
