\ The Programming-tools word set. `.s` and the conditionals are in the core; `see` and `words` have files of their own.

require string.fs

wordlists: internal wordlist

public

\ Names

: name>interpret  ( nt -- xt | 0 )  \ The xt that interpreting a word executes; 0 if it is compile-only.
  dup compile-only-flag flag? if  drop 0  else  name>xt  then ;
: name>compile  ( nt -- xt xt' )  \ A word, and the xt that compiles it.
  compilation ;
: traverse-wordlist  { xt wid -- }  \ Execute xt ( nt -- flag ) on each word, newest first, while it gives true.
  newest @ { nt }
  begin  nt  while
    nt >wordlist ul@ wid =  nt hidden-flag flag? 0=  and if  nt xt execute 0= if  exit  then  then
    nt older to nt
  repeat ;

internal set-current

: make-alias  { nt xt -- }
  nt inline{  xt compile,  }inline  xt ,  nt alias-flag +flag ;

public

: synonym  ( "new" "old" -- )  \ Define another name for a word.
  name-follows nextname  name-follows found { old }
  header dup old name>xt make-alias  old >flags c@ immediate-flag compile-only-flag or and +flag ;

: forget  ( "name" -- )  \ Remove a word and everything defined after it.
  name-follows found { nt }  nt system-word?  #open-definitions @ or if  nt name>string #cannot-forget throw-about  then
  nt >code code-truncate  nt name>help drop  nt older forget-to  dp ! ;

\ The return stack

: n>r  ( x1 ... xn n -- ; R: -- x1 ... xn n )  \ Move n items and their count to the return stack.
  r> { n return }  n begin  ?dup  while  swap >r 1-  repeat  n >r  return >r ; compile-only
: nr>  ( -- x1 ... xn n ; R: x1 ... xn n -- )  \ Move back what `n>r` moved.
  r> r> { return n }  n begin  ?dup  while  r> swap 1-  repeat  n  return >r ; compile-only

\ Assembly language

vocabulary assembler  ( -- )  \ Search the wordlist for assembler macros first.
vocabulary editor  ( -- )  \ Search the wordlist for editor commands first.

private

: assemble  ( "instructions end-code" -- )
  depth { bare }  postpone [  also assembler
  begin  next-word s" end-code" word? 0=  while
    2dup find-opcode dup 0< if  drop evaluate  else  nip nip  depth 1- bare = if  0 swap  then  op,  effects? on  then
  repeat  2drop  previous ;

16 constant /row

: .fixed-digits  ( u count -- )  >r 0 <#  r> 0 do  #  loop  #> type ;
: .bytes  ( addr u -- )  tuck bounds ?do  i c@ 2 .fixed-digits space  loop  /row swap - 3 * spaces ;
: .characters  ( addr u -- )  bounds ?do  i c@ dup bl 127 within 0= if  drop '.'  then  emit  loop ;
: .rows  { addr u -- }
  u 0 ?do
    addr i +  u i - /row min  cr over 8 .fixed-digits ." : "  2dup .bytes space .characters
  /row +loop  cr ;

public

: code  ( "name" -- )  \ Define a word by the machine's instructions, each after its operand, up to `end-code`.
  :  assemble  postpone ; ;
: ;code  ( colon-sys -- )  \ Like `does>`, with instructions up to `end-code`.
  postpone does>  assemble  postpone ; ; immediate compile-only

: dump  ( addr u -- )  \ Print bytes in hexadecimal and as text.
  ['] .rows 16 base-execute ;

;wordlists
