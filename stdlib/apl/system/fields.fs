\ Reading numbers from a text, as the scanner reads them in a script.

require apl/translate/exports.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator apl/system/

\ ⎕VFI: which fields of a text are numbers, and their values.

: skip-blanks-to  { end -- }  begin  position end <  this bl = and  while  step  repeat ;

: field-number  { start end -- x true | false }
  start to position  end skip-blanks-to
  position end = if  0 true exit  then
  position to token-start  number-ahead? 0= if  false exit  then
  ['] read-number catch if  false exit  then
  end skip-blanks-to
  position end = dup 0= if  nip  then ;

: verified  { text starts ends -- r }
  text read-text  starts size dup new-vector swap new-vector { valid values }
  starts size 0 ?do
    starts i item ends i item field-number if  values i item!  1 valid i item!  then
  loop  valid finish values finish pair ;

: verify-numbers  ( ⍵ -- r )  checked-vector characters  dup bl >character unequal piece-bounds verified ;

: verify-fields  { ⍺ ⍵ -- r }
  ⍵ checked-vector characters  ⍺ checked-vector characters member-of positions { breaks }
  ⍵ empty? if  zilde dup pair exit  then
  ⍵ ravel breaks bl >character scatter  0 breaks 1 plus join  breaks ⍵ size join  verified ;

;wordlists
