\ Filling a rule's table: from Hensel's letters, from counts in a smaller neighbourhood, from the
\ bits of a MAP rule, or from Wolfram's number.

require rules.fs

wordlists: life-words

: tabulate  { xt -- }  #blocks 0 do  i xt execute 1 and  outcomes i + c!  loop  by-table to rule-kind ;

\ Hensel's letters tell apart the ways in which so many neighbours can stand round a cell.

: all-letters  ( -- c-addr u )  s" ceaiknjqrytwz" ;
: fewer-of  ( count -- n )  8 over - min ;  \ The live neighbours or the dead.

create letter-counts  1 , 2 , 6 , 10 , 13 ,
create first-shapes   0 , 1 , 3 , 9 , 19 ,

\ A block for each letter, in their order, of 0 to 4 neighbours.
create shapes
  %000000000 ,
  %000000001 , %000000010 ,
  %000000101 , %000001010 , %000000011 , %000101000 , %000100001 , %001000100 ,
  %001000101 , %000101010 , %000001011 , %000000111 , %001100010 ,
  %000001101 , %000001110 , %001000110 , %000101001 , %001100001 ,
  %101000101 , %010101010 , %000001111 , %000101101 , %001100011 , %001000111 , %001101010 ,
  %001100110 , %000101011 , %001100101 , %001101001 , %001001110 , %001101100 ,

: #letters  ( count -- n )  fewer-of cells letter-counts + @ ;
: every-letter  ( count -- set )  #letters low-bits ;

: letter-block  { count letter -- block }
  count fewer-of cells first-shapes + @  letter + cells shapes + @  count 4 > moore and xor ;

: rearranged  { block order u -- block' }  0  order u bounds do  2*  block i c@ '0' - rshift 1 and or  loop ;
: turned    ( block -- block' )  s" 258147036" rearranged ;
: mirrored  ( block -- block' )  s" 678345012" rearranged ;

\ For each count, the set of letters with which a cell is born, and survives.
create birth-letters     9 cells allot
create survival-letters  9 cells allot

: letters  ( sets count -- addr )  cells + ;

: enter-shape  { block born survives -- }
  8 0 do
    born outcomes block + c!  survives outcomes block + own-cell + c!
    block  i 3 = if  mirrored  else  turned  then  to block
  loop ;

: tabulate-letters  ( -- )
  9 0 do
    i #letters 0 do
      j i letter-block  birth-letters j letters @ i rshift 1 and  survival-letters j letters @ i rshift 1 and
      enter-shape
    loop
  loop  by-table to rule-kind ;

\ The other kinds.

moore value neighbourhood

: cells-in-block  ( block -- n )  0 swap  begin  ?dup while  dup 1- and  swap 1+ swap  repeat ;

: by-count  { block -- flag }
  block own-cell and if  survivals  else  births  then  block neighbourhood and cells-in-block has? ;

0 value map-digits  \ In base 64, with a bit for each block of the neighbourhood.

: base64-digits  ( -- c-addr u )  s" ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" ;
: place-in  ( char c-addr u -- n )  dup >r rot scan nip  r> swap - ;

\ The cells that make the number of a block's bit, in the order of Golly 3.3. That is row by row,
\ except that its two-state algorithms read a hexagon's rows from the bottom.
: map-cells  ( -- c-addr u )
  neighbourhood case
    hexagonal    of  two-states? if  s" 1054387"  else  s" 8754310"  then  endof
    von-neumann  of  s" 75431"  endof
    s" 876543210" rot
  endcase ;

: map-bit  ( n -- flag )  6 /mod  map-digits + c@ base64-digits place-in  5 rot - has? ;
: by-map  ( block -- flag )  map-cells rearranged map-bit ;

\ An elementary rule draws each row from the one above, and leaves what is drawn.
0 value wolfram-number

: by-number  { block -- flag }  block own-cell and 0<>  wolfram-number block 6 rshift has? or ;

;wordlists
