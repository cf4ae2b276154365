\ gforth's words for the names of files.

require forth/string.fs

wordlists: internal wordlist

public

: dirname  ( c-addr u -- c-addr u' )  \ A path up to and with its last slash.
  folder-of ;
: basename  ( c-addr u -- c-addr' u' )  \ A path after its last slash.
  2dup folder-of nip /string ;
: absolute-file?  { c-addr u -- flag }  \ Tell whether a path starts with /, ~ or ./ and so needs no search.
  c-addr u s" /" string-prefix?  c-addr u s" ~" string-prefix? or  c-addr u s" ./" string-prefix? or ;

private

: starts?  ( c-addr u char -- flag )  over if  nip swap c@ =  else  drop nip  then ;

\ Each of these matches a character against the start of a pattern, and gives the rest of that.
: in-range?  { char pattern length -- pattern' length' flag }
  length 2 >  pattern 1+ c@ '-' = and  pattern 2 + c@ ']' <> and 2 and { last }
  pattern length last 1+ /string  char pattern c@ pattern last + c@ 1+ within ;
: in-set?  { char d: set -- pattern' length' flag }
  set '!' starts?  set '^' starts? or  false { negated? found? }
  set negated? 1 and /string  dup 0= if false exit then
  begin  char -rot in-range? found? or to found?  2dup ']' starts? over 0= or  until
  dup if  1 /string found? negated? xor  else  false  then ;
: matches-item?  { char pattern length -- pattern' length' flag }
  length 0= if  0 0 false exit  then
  pattern length 1 /string  pattern c@ case
    '?' of  true  endof
    '[' of  char -rot in-set?  endof
    char = 0
  endcase ;

: match-to-star  { d: name d: pattern -- name' u' pattern' length' flag }
  begin  pattern '*' starts? 0=  name nip and  while
    name drop c@ pattern matches-item? -rot to pattern  0= if  name pattern false exit  then
    name 1 /string to name
  repeat
  name pattern  pattern '*' starts?  name nip pattern nip or 0=  or ;
: match-after-star  { d: name d: pattern -- name' u' pattern' length' flag }  \ The star takes as little as it can.
  begin  name pattern match-to-star 0=  while
    name nip 0= if false exit then  2drop 2drop  name 1 /string to name
  repeat  true ;

public

: filename-match  ( name u pattern length -- flag )  \ Match a name against a pattern with *, ? and [a-z].
  match-to-star  begin  over 0<> over and  while  drop 1 /string match-after-star  repeat
  >r 2drop 2drop r> ;

;wordlists
