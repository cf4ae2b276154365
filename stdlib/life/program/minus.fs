\ A warning for steps that are copied from Forth source. There ←{ takes -1 for a number, as the
\ article does. To APL it is a minus that applies to all on its right.

require life/common/exports.fs

wordlists: life/common/ life/program/

: last-char  ( c-addr u -- char | 0 )  dup if  + 1- c@  else  nip  then ;

: ends-in-value?  ( c-addr u -- flag )
  trimmed { c-addr u }
  c-addr u last-char lower s" )]}'_abcdefghijklmnopqrstuvwxyz0123456789" among?
  c-addr u s" ⍵" ends? or  c-addr u s" ⍺" ends? or ;

\ Neither ⍵-1 nor (-1) is in doubt, unlike 0 -1 1 and ⍵∨-1⌽⍵.
: in-doubt?  { before u after v -- flag }  \ Given the text round a minus and its digits.
  before u ends-in-value? if  before u last-char blank-char?  after v first-char blank-char? and
  else  after v -blanks first-char ')' <>  then ;

: doubtful-digits  { c-addr u at -- c-addr' u' }  \ Those after a minus at this place, if it is in doubt.
  c-addr u at 1+ /string ['] decimal? split-while { after v digits n }
  digits  c-addr at + c@ '-' =  c-addr at after v in-doubt? and  n and ;

: say-minus  { digits n -- }
  say" in --step, -" digits n say  say"  is a minus that applies to all on its right;"
  say"  a negative number is written ¯" digits n say ;

: warn-of-minus  { c-addr u -- }
  u 0 ?do  c-addr u i doubtful-digits ?dup if  say-minus warn leave  then  drop  loop ;

;wordlists
