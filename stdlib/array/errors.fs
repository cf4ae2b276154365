\ APL's errors. Each class is a throw code, and the latest error has a text with the details.

require tables.fs

wordlists: internal arrays array-helpers

240 constant /detail
create detail-text  /detail allot
variable #detail

: +text  ( c-addr u -- )
  /detail #detail @ - min  { text length }
  text  detail-text #detail @ +  length move  length #detail +! ;

: +digits   ( u -- )  base @ >r decimal  0 <# #s #>  r> base !  +text ;
: +integer  ( n -- )  dup 0< if  s" ¯" +text  then  abs +digits ;

10 constant significant
create digit-text  significant allot

: significand  ( -- c-addr u )  \ Without its trailing zeros.
  digit-text significant  begin  2dup + 1- c@ '0' =  over 1 > and  while  1-  repeat ;

: +decimal  ( places -- )  \ The digits, with so many of them before the point.
  { places }
  places 0> if  digit-text places +text  else  s" 0" +text  then
  significand  places 0 max /string  dup 0<= if  2drop exit  then
  s" ." +text  places negate 0 max 0 ?do  s" 0" +text  loop  +text ;

: +float  ( F: r -- )
  digit-text significant represent drop  if  s" ¯" +text  then  { places }
  places -4 significant 1+ within if  places +decimal  else  1 +decimal  s" E" +text  places 1- +integer  then ;

: printable?  ( u -- f )  dup bl 127 within  swap $A0 $D800 within or ;

create encoded  cell allot

: +character  ( u -- )
  dup printable? 0= if  s" (⎕UCS " +text  +digits  s" )" +text exit  then
  s" '" +text  encoded tuck xc!+ over - +text  s" '" +text ;

: +shape  ( a -- )
  dup scalar? if  s" ⍬" +text  then
  dup rank 0 ?do  i if  s"  " +text  then  dup i axis +integer  loop  drop ;

: +value  ( x -- )
  dup array? if  s" an array of shape " +text  +shape exit  then
  dup float? if  payload f@ +float exit  then
  dup complex? if  payload dup f@ +float  s" J" +text  float+ f@ +float exit  then
  dup character? if  character> +character  else  +integer  then ;

toolkit

s" LENGTH ERROR" exception constant #length  ( -- n )  \ Thrown when the lengths of axes do not agree.
s" RANK ERROR" exception constant #rank  ( -- n )  \ Thrown for the wrong number of axes.
s" DOMAIN ERROR" exception constant #domain  ( -- n )  \ Thrown for an item that a function cannot take.
s" INDEX ERROR" exception constant #index  ( -- n )  \ Thrown for a position outside an array.
s" VALUE ERROR" exception constant #value  ( -- n )  \ Thrown for a name without a value.
s" SYNTAX ERROR" exception constant #syntax  ( -- n )  \ Thrown for text that is not APL.
s" NONCE ERROR" exception constant #nonce  ( -- n )  \ Thrown for APL that is not supported.
s" LIMIT ERROR" exception constant #limit  ( -- n )  \ Thrown beyond a stated limit.
#no-memory constant #ws-full  ( -- n )  \ Thrown when there is no memory for an array.

private

side-table error-numbers   \ what ⎕EN gives for each throw code

#syntax  2 error-numbers entry,   #index   3 error-numbers entry,   #rank   4 error-numbers entry,
#length  5 error-numbers entry,   #value   6 error-numbers entry,   #limit 10 error-numbers entry,
#domain 11 error-numbers entry,   #nonce  16 error-numbers entry,

: exhausted?  ( n -- f )  \ Did the heap, a stack or the dictionary overflow?
  { code }  code #ws-full =  code #stack-overflow = or  code #return-overflow = or  code #dictionary-full = or ;

toolkit

: error-name  ( n -- c-addr u )  \ APL's name for a throw code, or 0 0.
  dup exhausted? if  drop s" WS FULL" exit  then
  dup error-numbers find-entry if  drop known-message  else  drop 0 0  then ;

: error-detail  ( -- c-addr u )  \ The details of the latest APL error.
  detail-text #detail @ ;

: clear-detail  ( -- )  \ Forget the details of the latest APL error.
  0 #detail ! ;

defer before-error  ( -- )  \ Runs just before an APL error is thrown.
' noop is before-error

private

\ While bundles are about, an APL error may come from one of them, or from only some of its lanes.
\ So it is thrown as #bundled, which no guard catches, and shows again cell by cell if it is real.

layout #bundled
#bundled means a bundle cannot be used here
0 value most-bundles   \ In one array, for the sake of memory. It is 0 while no bundle is about.

: raise  ( n -- )  most-bundles if  #bundled throw  then  before-error  error-detail rot  throw-about ;

: +shapes  ( a b -- )  clear-detail  s" shapes " +text  swap +shape  s"  and " +text  +shape ;

toolkit

: apl-error  ( c-addr u n -- )  \ Throw an APL error with these details.
  -rot  clear-detail +text  raise ;

: length-error  ( a b -- )  \ Throw a LENGTH ERROR that names both shapes.
  +shapes  #length raise ;

: rank-error  ( a b -- )  \ Throw a RANK ERROR that names both shapes.
  +shapes  #rank raise ;

: domain-error  ( x -- )  \ Throw a DOMAIN ERROR that names the value.
  clear-detail +value  #domain raise ;

: index-error  ( x -- )  \ Throw an INDEX ERROR that names the index.
  clear-detail +value  #index raise ;

private

: rank-limit  ( -- )  clear-detail  s" more than " +text  max-rank +digits  s"  axes" +text  #limit raise ;

: wrong-rank  ( a c-addr u -- )  \ The text says what was wanted instead.
  clear-detail  rot +value  s"  is not " +text  +text  #rank raise ;

\ A scalar function has no result.

layout #functions
create scalar-glyphs  #functions cells allot   \ by the kernels' numbers; scalar.fs fills it

: scalar-glyph  ( function -- c-addr u )  cells scalar-glyphs + @  encoded tuck xc!+ over - ;

: glyph-among?  ( function c-addr u -- f )  rot scalar-glyph search nip nip ;
: zero?  ( x -- f )  dup float? if  payload f@ f0=  else  0=  then ;

: why-undefined  { x y function -- c-addr u }
  x character? y character? or if  s" needs numbers" exit  then
  function s" ÷" glyph-among?  y zero? and if  s" divides by zero" exit  then
  function s" ~⍲⍱" glyph-among? if  s" needs 0 or 1" exit  then
  function s" ⌈⌊<≤≥>" glyph-among? if  s" needs real numbers" exit  then
  s" has no finite result" ;

: no-result  { x y function dyadic? -- }
  clear-detail  dyadic? if  x +value  then  function scalar-glyph +text  y +value
  s"  " +text  x y function why-undefined +text  #domain raise ;

;wordlists
