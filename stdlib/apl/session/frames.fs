\ ]display: each array in a frame that shows its axes and the type of its items.
\
\     ┌→──┐    → and ↓ stand for an axis, and ⊖ and ⌽ for one of length 0.
\     ↓1 2│    The mark below is ~ for numbers, ─ for characters, + for both and ∊ for arrays.
\     │3 4│    An empty array shows its fill item.
\     └~──┘

require apl/apl.fs

wordlists: arrays apl-functions function-helpers apl-translator apl/session/

defer framed-picture  ( x -- picture )

: type-mark  { a -- x }
  a nested? if  '∊'  else  a textual? if  '─'  else  a numeric? if  '~'  else  '+'  then then then  >character ;

: axis-mark  ( length full empty -- x )  rot if  drop  else  nip  then  >character ;

: top-mark  ( a -- x )  dup scalar? if  drop '─' >character  else  last-axis '→' '⊖' axis-mark  then ;

: side-marks  { a -- v }   \ One for each axis but the last.
  a rank 2 < if  s" │" string>array  else  a 1 frame [: '↓' '⌽' axis-mark ;] map  then ;

: edge  { left mark right sides width -- v }
  sides left >character reshape  mark  width 1- '─' >character reshape  right >character  4 strand flat ;

: framed  { picture sides top bottom -- matrix }
  picture last-axis 1 max  picture picture-height 1 max { width height }
  '┌' top '┐' sides size width edge
  height 0 do
    i if  sides size '│' >character reshape  else  sides  then
    picture i picture-line width widened  '│' >character  3 strand flat
  loop
  '└' bottom '┘' sides size width edge  height 2 + strand one-above-another ;

\ A simple scalar has no frame, and a character has a dash under it.
: unframed  { x -- matrix }
  x picture-of { text }
  text size blanks  text  text size  x character? if  '-'  else  bl  then  >character reshape  3 strand one-above-another ;

: framed-items  { a -- picture }
  a ['] framed-picture map table-columns { columns }
  columns  columns ['] widest map  [: ['] widened each2 ;] each2 columns>rows
  columns size 1+ 1 blanks enclose reshape enclose  ['] side-by-side each2  a swap with-plane-breaks ;

: with-prototype  ( a -- a' )  dup empty? if  dup shape 1 maximum swap fills  then ;

:noname  { x -- picture }
  x array? 0= if  x unframed exit  then
  x with-prototype { a }
  a nested? if  a framed-items  else  a picture-of  then
  x side-marks  x top-mark  a type-mark  framed ; is framed-picture

: display-framed  ( x -- )  framed-picture print-picture ;

;wordlists
