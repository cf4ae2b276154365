\ How a file of the library opens and closes its wordlists:
\
\   wordlists: arrays array-helpers     \ Search these, the last one first, and define in the last.
\   ...
\   ;wordlists                          \ Go back to the wordlists from before.
\
\ A name in the list is a vocabulary, or a word that gives a wordlist: `wordlist` gives the file one
\ of its own. The two words are the library's and may change, so `root` holds them.

private

$c0de0007 constant wordlists-tag

: named-wordlist  ( xt -- wid )  dup dup >body @ = if  >body  else  execute  then ;

' root >body set-current

: wordlists:  ( "names" -- wordlists-sys )
  get-current order-depth @ wordlists-tag
  begin  parse-name dup  while  found named-wordlist >order  repeat  2drop  private ;
: ;wordlists  ( wordlists-sys -- )
  wordlists-tag check-entry  order-depth !  set-current ;

public
