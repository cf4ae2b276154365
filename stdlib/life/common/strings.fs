\ Slicing and comparing strings, and reading numbers from them.

wordlists: life/common/

\ Slicing.

: blank-char?  ( char -- flag )  dup bl =  swap #tab = or ; inline
: decimal?  ( char -- flag )  '0' - 10 u< ; inline
: lower  ( char -- char' )  dup 'A' - 26 u< if  32 +  then ;
: first-char  ( c-addr u -- char | 0 )  if  c@ lower  else  drop 0  then ;
: among?  { char c-addr u -- flag }  c-addr u char scan nip 0<> ;
: index-in  ( char c-addr u -- n )  dup >r rot scan nip  r> swap - ;

: skip-char?  { c-addr u char -- c-addr' u' flag }
  c-addr u first-char char = { found }  c-addr u found 1 and /string  found ;

: skip-while  { c-addr u test -- c-addr' u' }
  c-addr u  begin  dup while  over c@ test execute while  1 /string  repeat then ;

: split-while  ( c-addr u test -- rest u1 front u2 )  >r 2dup r> skip-while  2swap 2 pick - ;

: -blanks  ( c-addr u -- c-addr' u' )  begin  dup while  over c@ blank-char? while  1 /string  repeat then ;

: -trailing-blanks  ( c-addr u -- c-addr u' )  begin  dup while  2dup + 1- c@ blank-char? while  1-  repeat then ;
: trimmed  ( c-addr u -- c-addr' u' )  -blanks -trailing-blanks ;

: split-word  ( c-addr u -- rest u1 word u2 )
  -blanks over + { start end }
  start  begin  dup end < while  dup c@ blank-char? 0= while  1+  repeat then { rest }
  rest  end rest -  start  rest start - ;

: cut-at  { c-addr u char -- rest u1 front u2 }
  c-addr u char scan { found left }
  found left  left 0<> 1 and /string  c-addr u left - ;

: only?  { c-addr u set size -- flag }
  c-addr u bounds ?do  i c@ set size among? 0= if  false unloop exit  then  loop  true ;

: digits?  ( c-addr u -- flag )  s" 0123456789" only? ;

: any?  { c-addr u set size -- flag }
  c-addr u bounds ?do  i c@ set size among? if  true unloop exit  then  loop  false ;

\ Comparisons ignore case.

: same?  { a u b v -- flag }
  u v <> if  false exit  then
  u 0 ?do  a i + c@ lower  b i + c@ lower <> if  false unloop exit  then  loop  true ;

: starts?  { a u b v -- flag }  a u v min  b v same? ;
: ends?  { a u b v -- flag }  a u  u v - 0 max /string  b v same? ;

\ A table of names is a wordlist.

: into  ( wid -- )  set-current ;
: named-in  ( c-addr u wid -- x | 0 )  search-wordlist if  execute  else  0  then ;

: text:  ( "name" "text" -- )  \ A name that gives the address of a counted string.
  create  parse-name string, align ;

: stands-for  ( c-addr u wid -- c-addr' u' true | false )  named-in  dup if  count true  then ;

\ Numbers are decimal, whatever the base.

1 61 lshift constant largest-number  \ The side of the plane.

: >natural  { c-addr u -- n true | false }
  0  c-addr u bounds ?do
    i c@ decimal? 0=  over largest-number 10 / > or if  drop false unloop exit  then  10 *  i c@ '0' - +
  loop
  dup largest-number >  u 0= or if  drop false  else  true  then ;

: >signed  ( c-addr u -- n true | false )
  2dup first-char { sign }
  sign '-' = sign '+' = or if  1 /string  then
  >natural dup sign '-' = and if  swap negate swap  then ;

: long-numeral  ( ud -- c-addr u )  <# #s #> ;
: numeral  ( n -- c-addr u )  dup abs 0 <# #s rot sign #> ;

;wordlists
