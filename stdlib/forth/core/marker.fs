\ Markers: going back to an earlier dictionary.

private

0
  /checkpoint +field marker-checkpoint
  field: marker-files
  field: marker-current
  field: marker-order-depth
constant /marker   \ the wordlists of the search order follow

\ A marker reaches this by a tail call, so nothing returns into the code that it removes.
: go-back  { marker -- }
  marker marker-files @ known-files !
  marker marker-current @ set-current
  marker marker-order-depth @ dup order-depth !  marker /marker + order-stack rot cells move
  marker marker-checkpoint roll-back ;

public

: marker  ( "name" -- )  \ Define a word that removes itself and everything defined after it.
  before-header checkpoint!  create  here { marker }  /marker allot
  before-header marker marker-checkpoint /checkpoint move
  known-files @ marker marker-files !
  get-current marker marker-current !
  order-depth @ marker marker-order-depth !  order-stack order-depth @ cells bytes,
  ['] go-back set-does ;
