\ A pattern's name, author and comments. They are kept from reading to writing, without control codes.

require text.fs

wordlists: internal life-words

0
  field: >next-note
  field: >note-kind  \ 'N', 'O' or 'C', as in RLE.
  2 cells +field >note-text
constant /note

variable first-note
first-note value last-note

: make-safe  ( c-addr u -- )
  begin  dup while
    2dup printable-length ?dup 0= if  over dup c@ #tab = if  bl  else  '?'  then  swap c!  1  then  /string
  repeat 2drop ;

: add-note  { c-addr u kind -- }  \ Only a comment may be empty.
  u 0= kind 'C' <> and if  exit  then
  /note u + allocate throw { note }
  0 note >next-note !  kind note >note-kind !  note /note + u note >note-text 2!
  c-addr note /note + u move  note last-note >next-note !  note to last-note ;

: take-notes  { xt -- }  \ Give xt the text and the kind of each. They are written only once.
  first-note begin  >next-note @ ?dup while
    dup >r  >note-text 2@ 2dup make-safe  r@ >note-kind @ xt execute  r>
  repeat  0 first-note ! ;

;wordlists
