\ The names of a user's locals. A local's header goes with the end of its definition, so its name is
\ kept in a label: a word with no name and no code, which a `marker` removes with the definition.

0
  field: label-owner   \ the definition
  field: label-slot
  0 +field label-text  \ a counted string
drop

: labelled  ( xt -- )  drop ;   \ Never run: its xt tells labels from other words.

: label,  { local -- }
  0 0 0 0 unlisted-header  ['] labelled swap >compiler l!  this-xt @ ,  local slot ,  local name>string string, ;
:noname  ( local -- )  users-source? if  label,  else  drop  then ;  is keep-name

: labels?  { nt xt n -- flag }
  nt >compiler ul@ ['] labelled =  dup if  nt >body label-owner @ xt = and  nt >body label-slot @ n = and  then ;
: find-label  { xt n -- nt | 0 }
  newest @  begin  dup xt u>  while  dup xt n labels? if exit then  older  repeat  drop 0 ;

:noname  { xt n -- }
  xt n find-label ?dup if  >body label-text count type-safely  else  ." local" n 0 .r  then ;  is see-local
