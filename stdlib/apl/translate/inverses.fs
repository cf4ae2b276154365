\ From trees to Forth: f⍣¯1. The inverse of ⍺ f ⍵ finds ⍵ from ⍺ and the result.
\ A primitive's is in a table; that of a derived function is made from those of its operands.

require derived.fs
require apl/functions/exports.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/translate/

: no-inverse,  ( function -- )  s" the function has no inverse" #domain 3 roll node-place late-fault, ;

: look-up,  { function xt words -- }
  xt words find-entry if  function mark,  compile,  else  function no-inverse,  then ;

: dyadic-xt  ( function -- xt|0 )  dup #primitive kind? if  primitive>dyadic  else  drop 0  then ;

defer undo,  ( function valence -- )

: undo-commuted,  ( function -- )  dup dyadic-xt left-inverses look-up, ;   \ Finds ⍺ from ⍵ and the result.

\ The same operator, on the inverse of the left operand.
: undo-operand,  { derived valence -- }
  derived parts  rot inverse-of derived node-place placed -rot  derived remade  valence apply, ;

: undo-atop,  { f g valence -- }  f monadic undo,  g valence undo, ;

: undo-commute,  { derived valence -- }
  derived derived>left { f }
  valence dyadic? if  f undo-commuted,  else  f f dyadic-xt selfie-inverses look-up,  then ;

: undo-compose,  { derived valence -- }
  derived operands { f g }
  f function? g function? and if  f valence undo,  g monadic undo, exit  then
  derived valence monadic takes? 0= if  exit  then
  f array-node? if  f array,  postpone swap  g dyadic undo, exit  then
  g array,  postpone swap
  f s" ⍨" derived-by? if  f derived>left dyadic undo,  else  f undo-commuted,  then ;

: undo-over,  { derived valence -- }
  derived operands { f g }
  valence dyadic? if  g on-left,  then  f valence undo,  g monadic undo, ;

: undo-behind,  { derived valence -- }
  valence dyadic? if  derived operands swap on-left,  dyadic undo,  else  derived no-inverse,  then ;

: undo-rank,  { derived valence -- }
  derived derived>right function? if  derived operands valence undo-atop,  else  derived valence undo-operand,  then ;

: undo-power,  { derived valence -- }
  derived derived>right function? if  derived no-inverse,  else  derived valence undo-operand,  then ;

: undo-outer,  { derived valence -- }
  derived valence dyadic takes? if
    postpone first-pairing  derived derived>left inverse-of derived node-place placed dyadic xt,  postpone each-pair
  then ;

: undo-inner,  { derived valence -- }
  derived operands dyadic-xt ['] times =  swap dyadic-xt ['] plus = and  valence dyadic? and
  if  postpone swap  derived mark,  postpone matrix-divide  else  derived no-inverse,  then ;

: unscan,  { derived valence xt -- }
  derived derived>left dyadic-xt { f }
  valence dyadic? 0=  f unscannable? and 0= if  derived no-inverse, exit  then
  f inverses find-entry drop postpone literal  derived mark,  xt compile, ;

\ With an axis, a primitive is undone by one that takes the same axis.
: undo-axis,  { derived valence -- }
  derived operands { f k }
  f s" \" derived-by?  f s" ⍀" derived-by? or if  k array,  f valence ['] unscan-axis unscan, exit  then
  f #primitive kind? 0= if  derived no-inverse, exit  then
  k array,  derived  f valence primitive-xt axis-forms find-entry 0= if  0  then  inverses look-up, ;

side-table undoers   \ For an operator's compiler, the word that compiles the inverse.

: undoes  ( xt "compiler" -- )  ' swap undoers entry, ;

' undo-operand, undoes each,     ' undo-commute, undoes commute,   ' undo-compose, undoes compose,
' undo-over,    undoes over,     ' undo-behind,  undoes behind,    ' undo-rank,    undoes rank,
' undo-power,   undoes power,    ' undo-outer,   undoes outer,     ' undo-inner,   undoes inner,
' undo-axis,    undoes axis,
:noname  ['] unscan-last  unscan, ; undoes scan-last,
:noname  ['] unscan-first unscan, ; undoes scan-first,

: undo-train,  { function valence -- }
  function parts { left middle right }
  left 0= if  middle right valence undo-atop, exit  then
  left array-node? 0= if  function no-inverse, exit  then
  left array,  postpone swap  middle dyadic undo,  right valence undo, ;

:noname  { function valence -- }
  function #primitive kind? if  function  function valence primitive-xt  inverses look-up, exit  then
  function #train kind? if  function valence undo-train, exit  then
  function principal #operator kind? if
    function principal operator>compiler undoers find-entry if  function valence rot execute exit  then
  then  function no-inverse, ; is undo,

\ An inverse is a function derived by an operator that has no glyph.

: inverse,  ( derived valence -- )  swap derived>left swap undo, ;

:noname  ( derived valence -- )  swap derived>left swap apply, ; undoes inverse,

' inverse, #operator #monadic-operator leaf constant inversion   pure-trait inversion >traits !

:noname  ( function -- function' )  inversion 0 #function derivation ; is inverse-of

;wordlists
