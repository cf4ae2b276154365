\ Pictures: character matrices, laid side by side and one above another.
\ A character vector is a picture of one line.

require apl/functions/exports.fs
require numbers.fs

wordlists: arrays apl-functions function-helpers apl/display/

: picture-height  ( picture -- n )  dup vector? if  drop 1  else  first-axis  then ;

: picture-line  ( picture n -- v )  \ Blank below the picture's end.
  { picture n }
  picture last-axis { width }
  n picture picture-height < if  picture n width * width slice  else  width blanks  then ;

: >picture  ( texts width height -- matrix )  swap pair  swap flat 0 blanks fill-like  reshape ;

: widened  ( picture width -- picture' )  \ Pad on the right, or on the left if negative.
  { picture width }
  picture last-axis width abs = if  picture exit  then
  picture vector? if  width  else  picture first-axis width pair  then  picture take ;

: widest  ( pictures -- n )  ['] last-axis map 0 join greatest ;

: all-vectors?  ( pictures -- f )  ['] rank map 1 join greatest 1 = ;

: side-by-side  ( pictures gaps -- picture )  \ One gap before each picture, and one at the end.
  { pictures gaps }
  pictures ['] picture-height map 1 join greatest { height }
  height new-vector { lines }
  height 0 do
    pictures size 2* 1+ new-vector { parts }
    pictures size 0 ?do
      gaps i item  parts i 2* item!
      pictures i item j picture-line  parts i 2* 1+ item!
    loop
    gaps last-item  parts pictures size 2* item!
    parts finish flat  lines i item!
  loop
  lines finish
  pictures all-vectors? if  first  else  dup first size height >picture  then ;

: one-above-another  ( pictures -- matrix )  \ They are equally wide.
  dup widest  over ['] picture-height map sum-of  >picture ;

\ Printing

$2400 constant control-pictures  ( -- codepoint )
$2421 constant delete-picture  ( -- codepoint )
$FFFD constant replacement-character  ( -- codepoint )

: visible  ( codepoint -- codepoint' )  \ No control code reaches the terminal, but for tabs and new lines.
  dup #tab =  over #lf = or if  exit  then
  dup #cr = if  drop #lf exit  then
  dup bl < if  control-pictures + exit  then
  dup $7F = if  drop delete-picture exit  then
  dup $80 $A0 within  over $D800 $E000 within or  over last-code-point > or if  drop replacement-character  then ;

: trimmed-width  ( v -- n )
  { line }
  line size  begin  dup while  line over 1- item character> bl = while  1-  repeat then ;

: print-text  { line count -- }
  0  count 0 ?do
    line i item character>  tuck #lf = swap #cr = and 0= if  dup visible xemit  then
  loop  drop ;

: print-line  ( v -- )  dup trimmed-width print-text cr ;

: print-picture  ( picture -- )
  dup picture-height 0 ?do  dup i picture-line print-line  loop  drop ;

;wordlists
