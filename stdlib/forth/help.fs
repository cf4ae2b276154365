\ `words` and `help`. Each word keeps the stack comment and the sentence of its defining line.

require terminal.fs

wordlists: internal wordlist

: findable?  ( nt wid -- flag )  over name>string rot find-name-in = ;
: .listed  { column nt -- column' }
  nt name>string columns { width }
  column if  column width + form nip 1- < if  space column 1+  else  cr 0  then  else  0  then
  nt name>string type-safely  width + ;

: help-parts  ( nt -- effect u1 sentence u2 )
  name>help dup if  2dup after-effect  else  2dup  then
  rot over - -rot  skip-blanks  2 over min /string ;
: .trait  ( c-addr u flag -- )  if  2 spaces type  else  2drop  then ;
: .heading  { nt -- }
  nt name>string type-safely  nt help-parts 2drop dup if  2 spaces  then  type-safely
  s" immediate" nt immediate-flag flag? .trait
  s" compile-only" nt compile-only-flag flag? .trait  cr ;
: .sentence  ( nt -- )
  help-parts 2swap 2drop  dup 0= if  2drop s" No description; `see` shows its definition."  then
  2 spaces type-safely cr ;

: .overview  ( -- )
  ." help WORD   the stack effect and meaning of a word" cr
  ." see WORD    its definition" cr
  ." words       the words that you can use" cr
  ." .s          the stack" cr
  ." bye         leave" cr
  ." Tab completes a word or a file name, the arrow keys recall a line, and Ctrl-C stops a" cr
  ." running word. A backtick and a key type an APL glyph; a backtick and Tab list them." cr ;

public

: wordlist-words  { wid -- }  \ List the words of a wordlist, the newest first.
  0  newest @ begin ?dup while
    dup wid findable? if  tuck .listed swap  then  older
  repeat  if cr then ;
: words  ( -- )  \ List the words of the wordlist that is searched first, the newest first.
  context @ wordlist-words ;
: vlist  ( -- )  \ List words, as `words` does.
  words ;
: help  ( "name" -- )  \ Show the stack effect and meaning of a word, or with no name how to begin.
  parse-name dup if  found dup .heading .sentence  else  2drop .overview  then ;

;wordlists
