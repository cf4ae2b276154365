\ A note is a pattern's name, its author or one line of its comments. A world keeps its notes as a text
\ with a line for each: 'N', 'O' or 'C' as in RLE, and then the note, which has no control codes.

require life/world.fs

wordlists: internal array/lists life/common/ life/ life/formats/

empty-buffer: notes-read

: add-note  { c-addr u kind -- }  \ Only a comment may be empty.
  u 0= kind 'C' <> and if  exit  then
  u 2 + notes-read extend-buffer { line }  line 0= if  #no-memory throw  then
  kind line c!  c-addr line 1+ u move  line 1+ u make-printable  #lf line 1+ u + c! ;

: each-note  { xt world -- }  \ Give xt the text and the kind of each.
  world world-notes  begin  dup while  #lf cut-at { line u }  line 1+ u 1- line c@ xt execute  repeat 2drop ;

;wordlists
