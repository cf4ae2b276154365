\ Rotation and reversal along the first and the last axis, and membership.

require bulk.fs

wordlists: arrays array-helpers

import (reverse)  ( a -- r )
import (rotate)  ( counts a first? -- r true | counts a first? false )

: but-first  ( v -- v' )  1 over size 1- slice ;
: but-last   ( v -- v' )  0 over size 1- slice ;

: other-axes  ( a first? -- shape )  \ The shape without its first or its last axis.
  over rank 2 < if  2drop zilde exit  then
  swap shape swap if  but-first  else  but-last  then ;

: line-counts  ( counts a first? -- counts' )  \ One integer, or one for each line along the axis.
  { counts a first? }
  counts size 1 = if  counts >integer exit  then
  a first? other-axes { lines }
  counts rank lines size <> if  counts a rank-error  then
  counts shape lines match? 0= if  counts a length-error  then
  counts >integers ;

: rotation  ( counts a first? -- r )
  2 pick integer? 0= if  { a first? }  a first? line-counts  a first?  then
  (rotate) 0= if  drop  swap >integers drop  then ;

: backward  ( n -- positions )  dup 1- swap integers minus ;

: unmoved?  ( a -- f )  size 2 < ;

toolkit

: rotate-last  ( ⍺ ⍵ -- r )  \ ⌽ Move the items ⍺ places toward the start of the last axis.
  false rotation ;

: rotate-first  ( ⍺ ⍵ -- r )  \ ⊖ Move the items ⍺ places toward the start of the first axis.
  true rotation ;

: reverse-last  ( ⍵ -- r )  \ ⌽ Reverse the last axis.
  dup unmoved? 0= if  (reverse)  then ;

: reverse-first  ( ⍵ -- r )  \ ⊖ Reverse the first axis.
  dup rank 2 < over unmoved? or if  reverse-last exit  then
  dup first-axis backward 0 cell-along ;

private

16 constant few   \ So many items are done one by one sooner than a kernel is set up for them.

\ Comparing a whole array with each number in turn keeps a board lazy.
: among-few  ( a numbers -- r )
  { a numbers }  a numbers 0 item equal
  numbers size 1 ?do  a numbers i item equal  logical-or  loop ;

toolkit

: member-of  ( ⍺ ⍵ -- r )  \ ∊ 1 for each item of ⍺ that is an item of ⍵.
  { a b }
  b size 1 few 1+ within if  a numeric? b numeric? and if  a b among-few exit  then  then
  b a searched  b size less ;

;wordlists
