\ A note is a pattern's name, its author or one line of its comments.

require life/world.fs

wordlists: array/lists life/common/ life/ life/formats/

0
  value: note-kind  \ 'N', 'O' or 'C', as in RLE.
  2value: note-text \ It has no control codes.
constant /note

: new-note  { c-addr u kind -- note }
  /note record { note }  kind note to note-kind  c-addr u keep 2dup make-printable note to note-text  note ;

: each-note  { xt world -- }  \ Give xt the text and the kind of each.
  world world-notes  begin  ?dup while  pop swap >r  dup note-text rot note-kind xt execute  r>  repeat ;

;wordlists
