\ The colours of a rule's states. Those after the live one fade from amber to violet.

require rule.fs

wordlists: array/lists life/common/ life/ life/rules/

$0d1b2a constant dead-colour
$7ee8b0 constant live-colour
$ffc857 constant young-colour
$5b3a8c constant old-colour

: channel  ( colour n -- level )  2 swap - 8 * rshift $ff and ;  \ Its red, green or blue.

: state-channel  { state n states -- level }
  state 2 < if  state if  live-colour  else  dead-colour  then  n channel exit  then
  old-colour n channel  young-colour n channel  tuck -  state 2 -  states 3 - 1 max  */ + ;

: default-colours  { states -- addr }
  states 3 * record { colours }
  states 0 do  3 0 do  j i states state-channel  colours j 3 * + i + c!  loop loop  colours ;

;wordlists
