\ From bytes to the characters that the scanner reads.

require apl/runtime/exports.fs

wordlists: internal arrays array/lists apl-translator apl/read/

$FFFD constant undecodable

\ A stray byte is one undecodable character.
: next-character  { text u -- text' u' char }
  text c@ 128 <  text u text c@ sequence-length well-formed? or
  if  text xc@+ swap text -  else  undecodable 1  then  text u rot /string rot ;

: line-ended  ( char -- char' )  dup #cr = if  drop line-feed  then ;

: decoded  ( c-addr u -- chars )
  dup new-vector 0 { chars n }
  begin dup 0> while  next-character line-ended >character chars n item!  n 1+ to n  repeat  2drop
  chars finish 0 n slice ;


\ Pasted text has characters that only look like APL's.

: pairs,  ( c-addr u -- )  [: character> , ;] -rot decoded iter ;

create look-alikes   \ pairs: such a character, and the one that it stands for
s" ∈∊ϵ∊∣|│|−-–-⋆*∗*◊⋄♢⋄⬦⋄^∧⋀∧⋁∨∼~˜~◦∘⋂∩⋃∪‾¯⩽≤⩾≥α⍺ω⍵ρ⍴ι⍳Δ∆▯⎕∕/‘'’'" pairs,
here constant look-alikes-end

: odd-blank?  { char -- f }
  char #tab =  char $A0 = or  char $2000 $200C within or  char $202F = or  char $3000 = or  char $FEFF = or ;

: plain  { char -- char' }
  char bl 128 within char '^' <> and if  char exit  then
  char odd-blank? if  bl exit  then
  look-alikes-end look-alikes do  i @ char = if  i cell+ @ unloop exit  then  2 cells +loop  char ;

\ The plain form of each character, one to a cell.
: plain-cells  { chars -- addr u }
  chars size cells record { start }
  chars size 0 ?do  chars i char-at plain  start i cells + !  loop  start chars size ;

;wordlists
