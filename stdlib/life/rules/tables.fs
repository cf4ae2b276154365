\ Filling a rule's table: from Hensel's letters, from counts in a smaller neighbourhood, from the
\ bits of a MAP rule, or from Wolfram's number.

require rule.fs

wordlists: array/lists life/common/ life/ life/rules/

: start-table  ( -- )  #blocks record new-rule to outcomes  by-table new-rule to rule-kind ;
: outcome!  ( flag block -- )  swap 1 and swap  new-rule outcomes + c! ;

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

\ A half of a rule has, for each count, the set of letters with which a cell is born, or survives.
9 cells constant /half-rule
: letters  ( half count -- addr )  cells + ;

: enter-shape  { block born survives -- }
  8 0 do
    born block outcome!  survives block own-cell + outcome!
    block  i 3 = if  mirrored  else  turned  then  to block
  loop ;

: tabulate-letters  { birth-half survival-half -- }
  start-table  9 0 do
    i #letters 0 do
      j i letter-block  birth-half j letters @ i has-bit?  survival-half j letters @ i has-bit?  enter-shape
    loop
  loop ;

\ Counts in a smaller neighbourhood.

: cells-in-block  ( block -- n )  0 swap  begin  ?dup while  dup 1- and  swap 1+ swap  repeat ;

: live-by-count?  { block -- flag }
  block own-cell and if  new-rule survivals  else  new-rule births  then
  block new-rule neighbourhood and cells-in-block has-bit? ;

: tabulate-counts  ( -- )  start-table  #blocks 0 do  i live-by-count? i outcome!  loop ;

\ A MAP rule has digits in base 64, with a bit for each block of the neighbourhood.

: base64-digits  ( -- c-addr u )  s" ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" ;

\ The cells that make the number of a block's bit, in the order of Golly 3.3. That is row by row,
\ except that its two-state algorithms read a hexagon's rows from the bottom.
: map-cells  ( -- c-addr u )
  new-rule neighbourhood case
    hexagonal    of  new-rule two-states? if  s" 1054387"  else  s" 8754310"  then  endof
    von-neumann  of  s" 75431"  endof
    s" 876543210" rot
  endcase ;

: map-bit  { n digits -- flag }  n 6 /mod  digits + c@ base64-digits index-in  5 rot - has-bit? ;

: tabulate-map  { digits -- }  start-table  #blocks 0 do  i map-cells rearranged digits map-bit  i outcome!  loop ;

\ An elementary rule draws each row from the one above, and leaves what is drawn.
: tabulate-wolfram  { number -- }
  start-table  #blocks 0 do  i own-cell and 0<>  number i 6 rshift has-bit? or  i outcome!  loop ;

;wordlists
