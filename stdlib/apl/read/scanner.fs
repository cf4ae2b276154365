\ Reading the characters of a script: blanks, names, numbers and strings.

require characters.fs
require apl/functions/exports.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator apl/read/

0 value script
0 value position
0 value token-start
2variable plain-text       \ the script, as plain-cells gives it
false value forth-minus?   \ Is -1 between blanks a negative number?

-1 constant end-of-text

: set-script-text  ( chars -- )  dup script >text !  plain-cells plain-text 2! ;

: char-ahead  ( n -- char )
  position +  dup plain-text @ u< if  cells plain-text cell+ @ + @  else  drop end-of-text  then ;
: as-typed  ( -- char )  0 char-ahead  dup end-of-text <> if  drop script >text @ position char-at  then ;

: this   ( -- char )  0 char-ahead ;
: step   ( -- )  position 1+ to position ;
: skip?  ( char -- f )  this = dup if  step  then ;

: since  ( from -- place )
  /place record >r  r@ >from !  position r@ >to !  script r@ >script !  r> ;
: misread  ( c-addr u code -- )  token-start since fail ;

: line-end?     ( -- f )  this line-feed =  this end-of-text = or ;
: skip-comment  ( -- )  begin line-end? 0= while  step  repeat ;
: skip-spaces   ( -- )  begin bl skip? 0= until  this '⍝' = if  skip-comment  then ;

: digit-char?   ( char -- f )  '0' '9' 1+ within ;
: letter?  { char -- f }
  char $20 or 'a' 'z' 1+ within  char '_' = or  char '∆' = or  char '⍙' = or
  char 'À' 'ÿ' 1+ within  char '×' <> and  char '÷' <> and  or ;

\ The token just read, in UTF-8, with each character passed through xt ( char -- char' ).
: token-text  { xt -- c-addr u }
  position token-start - 4 * record  dup
  0 token-start position - ?do  i char-ahead xt execute  swap xc!+  loop  over - ;


\ Names. Every glyph is a name as well.

: skip-letters  ( -- )  begin this letter? this digit-char? or while  step  repeat ;
: doubles?      ( char -- f )  dup '⍺' =  over '⍵' = or  swap '∇' = or ;

: identifier?   ( node|0 -- f )  dup #name kind? if  name>symbol initial letter?  else  drop false  then ;
: system-name?  ( node|0 -- f )
  dup #name kind? if  name>symbol initial  dup '⎕' = swap '⍞' = or  else  drop false  then ;

: read-name  ( -- symbol )
  this { char }  step
  char letter? char '⎕' = this letter? and or if  skip-letters  then
  char doubles? if  char skip? drop  then
  ['] noop token-text symbol ;


\ Numbers.

: digits-ahead?  { n -- f }  n char-ahead digit-char?  n char-ahead '.' =  n 1+ char-ahead digit-char? and  or ;
: skip-digits    ( -- )  begin this digit-char? while  step  repeat ;

: exponent-ahead?  ( -- f )
  this $20 or 'e' =  1 char-ahead '¯' = if 2 else 1 then char-ahead digit-char?  and ;

: skip-number  ( -- whole? )
  step  -1 char-ahead '.' <>  skip-digits
  dup if  '.' skip? if  skip-digits  0=  then  then
  exponent-ahead? if  step step skip-digits  drop false  then ;

: forth-negative?  ( -- f )
  forth-minus?  this '-' = and  1 digits-ahead? and  position 0= -1 char-ahead bl = or  and
  dup if  position  skip-number drop  this bl = line-end? or  swap to position  and  then ;

: number-ahead?  ( -- f )  0 digits-ahead?  this '¯' = 1 digits-ahead? and or  forth-negative? or ;

: ascii-minus  ( char -- char' )  dup '¯' = if  drop '-'  then ;

1 62 lshift constant integer-limit

: exact  { text u -- n true | false }
  text c@ '-' = { negative }
  0  text u negative 1 and /string bounds ?do
    dup integer-limit 10 / > if  drop false unloop exit  then
    10 * i c@ '0' - +
  loop
  dup integer-limit >= if  drop false exit  then
  negative if  negate  then  true ;

: inexact  ( c-addr u -- x )
  >float if  ['] float>value catch 0= if  exit  then  then
  s" this number is too large" #domain misread ;

: check-number-end  ( -- )
  this '.' =  this $20 or 'e' = 1 char-ahead '-' = 1 char-ahead '+' = or and  or
  if  s" malformed number" #syntax misread  then ;

: read-real  ( -- x )
  skip-number { whole }  check-number-end
  ['] ascii-minus token-text
  whole if  2dup exact if  nip nip exit  then  then  inexact ;

: imaginary-ahead?  ( -- f )  this $20 or 'j' =  1 char-ahead '¯' = if 2 else 1 then digits-ahead?  and ;

: read-number  ( -- x )
  read-real  imaginary-ahead? if  step  position to token-start  read-real complex  then ;


\ Strings. A quote inside one is doubled, and one character alone is a scalar.

39 constant quote

: check-decoded  ( char -- )
  undecodable = if  position to token-start  s" the text is not UTF-8" #syntax misread  then ;

: string-character  { closer -- char true | false }
  line-end? if  s" unpaired quote" #syntax misread  then
  as-typed  dup check-decoded  step
  dup closer = if  as-typed closer <> if  drop false exit  then  step  then  true ;

: read-string  ( -- x )
  as-typed quote = if quote else '’' then { closer }  step
  0 begin  closer string-character while  >character swap cons  repeat { characters }
  characters 0= if  s" " string>array exit  then
  characters tail if  characters ['] noop reversed-vector  else  characters head  then ;

;wordlists
