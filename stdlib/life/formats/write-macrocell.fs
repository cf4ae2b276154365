\ Writing macrocell, which read-macrocell.fs describes.

require writing.fs
require life/tree/exports.fs

wordlists: life/common/ life/ life/formats/

: put-picture  ( bits -- )
  begin  ?dup while
    dup picture-side low-bits and
    begin  ?dup while  dup 1 and if  '*'  else  '.'  then  put-char  2/  repeat  '$' put-char
    picture-side rshift
  repeat  end-line ;

: put-square  { nw ne sw se level -- }  level put#  se sw ne nw  4 0 do  bl put-char put#  loop  end-line ;

: write-macrocell  { world -- }
  put" [M2] (glider)" end-line  put" #R " world put-rule end-line
  world true-generation or if  put" #G " world true-generation long-numeral put end-line  then  world put-notes
  ['] put-picture ['] put-square  world as-tree list-squares ;

;wordlists
