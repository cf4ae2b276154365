\ Data space, and the headers of words.
\
\ A word is known by its xt, the address of its code field. The same address is its name token.
\
\   help name | length flags help-length | setter compiler wordlist sibling previous | code | body
\               1      1     2             4      4        4        4       4          ^ xt

public

: here  ( -- addr )  \ The next free address of data space.
  dp @ ; inline

private
8 scratch: dictionary-end
defer give-up-space  ( addr -- )  \ Runs before `allot` gives back all from addr on.
' drop is give-up-space
public

: unused  ( -- u )  \ The number of bytes left in data space.
  dictionary-end @ here - ;
: allot  ( n -- )  \ Reserve n bytes of data space, or give them back.
  dup dictionary-start here - unused 1+ within 0= #dictionary-full and throw
  dup 0< if  dup here + give-up-space  then  dp +! ;
: align  ( -- )  \ Bring `here` to a cell boundary, filling the gap with spaces as gforth does.
  here dup aligned over -  dup allot  bl fill ;
: ,  ( x -- )  \ Append a cell to data space.
  here cell allot ! ;
: c,  ( char -- )  \ Append a byte to data space.
  here 1 allot c! ;
: >body  ( xt -- addr )  \ The data of a word made by `create`.
  cell+ ; inline

private

\ The assembler lays out the first headers, so these numbers are its own: see asm/src/header.rs.
layout /fields  layout length-at  layout flags-at  layout help-length-at  layout setter-at
layout compiler-at  layout wordlist-at  layout sibling-at  layout previous-at
255 constant max-name

: >length       ( xt -- addr )  length-at + ; inline
: >flags        ( xt -- addr )  flags-at + ; inline
: >help-length  ( xt -- addr )  help-length-at + ; inline
: >setter       ( xt -- addr )  setter-at + ; inline     \ what `to` stores with: ( x body -- )
: >compiler     ( xt -- addr )  compiler-at + ; inline   \ what `compile,` does instead: ( xt -- )
: >wordlist     ( xt -- addr )  wordlist-at + ; inline   \ 0 if no search finds the word
: >sibling      ( xt -- addr )  sibling-at + ; inline    \ the next older word in the same bucket
: >previous     ( xt -- addr )  previous-at + ; inline   \ the next older word of all

layout immediate-flag  layout compile-only-flag  layout inline-flag
8 constant hidden-flag
16 constant alias-flag   \ the word is another name for the xt in its body
32 constant dual-flag    \ the word asks `state` whether to interpret or to compile
64 constant field-flag   \ the word keeps its contents in a structure, at the offset in its body
128 constant extension-flag   \ many programs define the word for themselves, which gets no warning

\ One more flag is the top bit of the help's length. A pure word does nothing but give its results,
\ so a call of it may be left out once those are known.
layout pure-bit

: pure-word?  ( xt -- flag )  >help-length uw@ pure-bit and 0<> ; inline
: mark-pure    ( xt -- )  >help-length  dup uw@ pure-bit or  swap w! ;
: mark-impure  ( xt -- )  >help-length  dup uw@ pure-bit invert and  swap w! ;

: flag?  ( xt mask -- flag )  swap >flags c@ and 0<> ; inline
: +flag  ( xt mask -- )  over >flags c@ or  swap >flags c! ;
: -flag  ( xt mask -- )  invert over >flags c@ and  swap >flags c! ;
: older  ( xt -- xt' | 0 )  >previous ul@ ; inline
: name>xt  ( nt -- xt )  dup alias-flag flag? if  >body @  then ;
: >code  ( xt -- index )  @ code-base - ; inline

public

: name>string  ( nt -- c-addr u )  \ The name of a word.
  >length dup c@ tuck - swap ;

private

: name>help  ( nt -- c-addr u )  \ The stack comment and sentence from the word's defining line.
  dup name>string drop  swap >help-length uw@ pure-bit invert and  tuck - swap ;
: code>xt  ( index -- xt | 0 )  \ The word whose definition starts at index.
  >r newest @  begin  dup if  dup >code r@ <>  else  false  then  while  older  repeat  rdrop ;

: bytes,  ( c-addr u -- )  here swap dup allot move ;
: check-name  ( c-addr u -- )  dup max-name > if  #long-name throw-about  then  2drop ;

: unlisted-header  { help help-length name length -- xt }  \ Lay out a word that no search finds.
  name length check-name  align  help-length pure-bit 1- min to help-length
  help-length length +  here over + aligned  swap - here - allot
  help help-length bytes,  name length bytes,
  here /fields + { xt }  /fields cell+ allot
  xt >length /fields cell+ erase
  length xt >length c!  help-length xt >help-length w!
  newest @ xt >previous l!  xt newest !  xt ;
