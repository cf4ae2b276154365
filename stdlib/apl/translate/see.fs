\ How `see` shows translated code: an array as the Forth that builds it, and a variable by its name.

require forth/see.fs
require apl/runtime/exports.fs
require apl/functions/exports.fs

wordlists: internal arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/translate/

: plain-character?  ( x -- f )  character>  dup bl >=  over '"' <> and  swap 127 160 within 0= and ;

: plain-text?  { x -- f }
  x textual?  dup if  x size 0 ?do  x i item plain-character? and  loop  then ;

: .builder  { x -- }
  x integer? if  x . exit  then
  x float? if  x value>float fs. ." float>value " exit  then
  x complex? if
    real-part x circular recurse  ." -11 " imaginary-part x circular recurse  ." circular plus " exit
  then
  x character? if  x character> . ." >character " exit  then
  x zilde match? x numeric? and if  ." zilde " exit  then
  x plain-text? if  s\" s\" " type  x .characters  s\" \" string>array " type exit  then
  x size 0 ?do  x i item recurse  loop  x size . ." strand " ;

action-of see-literal constant plain-literal
:noname  { x -- }
  x literal-name 0= if  x plain-literal execute exit  then
  ?dup if  spelling type  else  ." [ " x .builder ." ] literal"  then ; is see-literal

action-of see-local constant plain-local
:noname  ( xt slot -- )
  2dup slot-name if  spelling type  2drop  else  plain-local execute  then ; is see-local

;wordlists
