\ Rotation and reversal along the first and the last axis, and membership.

require bulk.fs

wordlists: arrays array-helpers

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

: reversal  ( a lengths lists -- r )  { a lengths lists }  a shape  a lengths lists selection  reshape ;

: other-size  ( a length -- n )  swap size swap / ;

: unmoved?  ( a -- f )  size 2 < ;

toolkit

: rotate-last  ( ⍺ ⍵ -- r )  \ ⌽ Move the items ⍺ places toward the start of the last axis.
  false rotation ;

: rotate-first  ( ⍺ ⍵ -- r )  \ ⊖ Move the items ⍺ places toward the start of the first axis.
  true rotation ;

: reverse-last  ( ⍵ -- r )  \ ⌽ Reverse the last axis.
  dup unmoved? if  exit  then
  dup last-axis  2dup other-size { length lines }
  lines length 2 strand  lines integers length backward 2 strand  reversal ;

: reverse-first  ( ⍵ -- r )  \ ⊖ Reverse the first axis.
  dup rank 2 < over unmoved? or if  reverse-last exit  then
  dup first-axis  2dup other-size { length lines }
  length lines 2 strand  length backward lines integers 2 strand  reversal ;

private

\ Up to so many numbers are compared with a whole array in turn, which keeps a board lazy.
16 constant few

: among-few  ( a numbers -- r )
  { a numbers }  a numbers first equal
  numbers size 1 ?do  a numbers i item equal  logical-or  loop ;

toolkit

: member-of  ( ⍺ ⍵ -- r )  \ ∊ 1 for each item of ⍺ that is an item of ⍵.
  { a b }
  b size 1 few 1+ within if  a numeric? b numeric? and if  a b among-few exit  then  then
  b a find-items  b size less ;

;wordlists
