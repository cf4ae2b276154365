\ The Search-order word set. A wordlist is a cell that holds the word that names it, 0, or `exact-case`.

: wordlist  ( -- wid )  \ Make an empty wordlist.
  align here 0 , ;
: get-current  ( -- wid )  \ The wordlist that new words go in.
  current @ ;
: set-current  ( wid -- )  \ Put new words in this wordlist.
  current ! ;
: definitions  ( -- )  \ Put new words in the wordlist that is searched first.
  context @ set-current ;
: also  ( -- )  \ Repeat the first wordlist of the search order.
  context @ >order ;
: forth  ( -- )  \ Replace the first wordlist of the search order by `forth-wordlist`.
  forth-wordlist context ! ;
: vocabulary  ( "name" -- )  \ Define a word that puts a new wordlist in place of the first one searched.
  create latestxt ,  does> context ! ;
vocabulary root  ( -- )  \ Replace the first wordlist of the search order by the one that is searched last.
: only  ( -- )  \ Search nothing but `forth-wordlist` and `root`.
  order-depth off  ['] root >body >order  forth-wordlist >order ;
: get-order  ( -- widn ... wid1 n )  \ The search order; wid1 is searched first.
  order-depth @ 0 ?do  order-stack i cells + @  loop  order-depth @ ;
: set-order  ( widn ... wid1 n -- )  \ Set the search order; -1 does what `only` does.
  dup -1 = if  drop only exit  then  dup max-order u> #order-full and throw
  { n }  n 0 ?do  order-stack n i - 1- cells + !  loop  n order-depth ! ;

' forth forth-wordlist !
' internal internal !

private

: with-immediacy  ( nt -- xt 1 | xt -1 )  dup name>xt  swap immediate-flag flag? if 1 else -1 then ;
: .wordlist  ( wid -- )  dup @ exact-case u> if  @ name>string type space  else  u.  then ;

public

: search-wordlist  ( c-addr u wid -- 0 | xt 1 | xt -1 )  \ Look for a name; 1 means immediate.
  find-name-in dup if with-immediacy then ;
: find  ( c-addr -- c-addr 0 | xt 1 | xt -1 )  \ Look for a counted string; 1 means immediate.
  dup count find-name dup if  nip with-immediacy  then ;
: order  ( -- )  \ Print the search order, and then the compilation wordlist.
  get-order 0 ?do .wordlist loop  4 spaces get-current .wordlist ;
