\ The names of a user's locals. A local's header goes with the end of its definition, so the name is
\ given to a word that no search finds. That word has no code, only the definition and the slot.

0  field: >owner  field: >owner-slot  drop

: name-keeper  ( xt -- )  drop ;   \ Never run: its xt tells these words from others.

:noname  { local -- }
  users-source? 0= if exit then
  0 0 local name>string unlisted-header  ['] name-keeper swap >compiler l!  this-xt @ ,  local slot , ;
is keep-name

: names-slot?  { nt xt n -- flag }
  nt >compiler ul@ ['] name-keeper = dup if  nt >body >owner @ xt = and  nt >body >owner-slot @ n = and  then ;
: local-name  { xt n -- nt | 0 }
  newest @  begin  dup xt u>  while  dup xt n names-slot? if exit then  older  repeat  drop 0 ;

:noname  { xt n -- }  xt n local-name ?dup if  name>string type-safely  else  ." local" n 0 .r  then ;  is see-local
