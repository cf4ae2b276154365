\ Tables in the dictionary. They hold what else is known of a word or a throw code: a function's
\ identity item, its inverse, an error's number.

require value.fs

wordlists: arrays array-helpers

0
  field: >earlier
  field: >key
  field: >entry
drop

: side-table  ( "name" -- )  create 0 , ;
: entry,  { key x table -- }  align here  table @ , key , x ,  table ! ;

: find-entry  { key table -- x true | false }
  table begin  >earlier @ dup while
    dup >key @ key = if  >entry @ true exit  then
  repeat ;

: key-of  { x table -- key true | false }
  table begin  >earlier @ dup while
    dup >entry @ x = if  >key @ true exit  then
  repeat ;

;wordlists
