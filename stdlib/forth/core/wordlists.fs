\ How a file of the library opens and closes its wordlists:
\
\   wordlists: arrays life/ life/tree/  \ Search these, the last one first, and define in the last.
\   ...
\   exports: tree-board new-tree        \ Move these words from the last wordlist to the one before it.
\   ;wordlists                          \ Go back to the wordlists from before.
\
\ A name with a / stands for the wordlist of that folder or file. Any other is a vocabulary, or a word
\ that gives a wordlist: `wordlist` gives the file a nameless one. The three words are the library's
\ and may change, so `root` holds them.

private

$c0de0007 constant wordlists-tag
wordlist constant folders

: new-folder  ( c-addr u -- wid )
  get-current >r  folders set-current  nextname create  r> set-current  wordlist ;
: folder-wordlist  ( c-addr u -- wid )  2dup folders find-name-in ?dup if  nip nip >body  else  new-folder  then ;

: named-wordlist  ( c-addr u -- wid )
  2dup '/' scan nip if  folder-wordlist exit  then
  found  dup dup >body @ = if  >body  else  execute  then ;

: export  ( c-addr u -- )
  2dup context @ find-name-in  dup 0= if  drop #undefined throw-about  then
  nip nip  context cell - @ swap >wordlist l! ;

' root >body set-current

: wordlists:  ( "names" -- wordlists-sys )
  get-current order-depth @ wordlists-tag
  begin  parse-name dup  while  named-wordlist >order  repeat  2drop  private ;
: exports:  ( "names" -- )  begin  parse-name dup  while  export  repeat  2drop ;
: ;wordlists  ( wordlists-sys -- )
  wordlists-tag check-entry  order-depth !  set-current ;

public
