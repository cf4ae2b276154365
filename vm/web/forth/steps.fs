\ Requests for stepping through a program: where its parts begin, and the value and the Forth of each.

wordlists: arrays array/lists apl-functions apl-translator page-words

\ A part begins just after the function that takes its result.

: function-end  { node -- i }
  node 0= if  0 exit  then
  node node-place >to @
  node #derived kind? if  node derived>left recurse max  node derived>right recurse max  then ;

\ A function in parentheses ends with them. Tokens run from right to left.
: token-end  { i tokens -- i' }
  tokens  begin  dup head node-place >from @ i >= while  tail  repeat  head node-place >to @ ;

: .starts  { node tokens -- }
  node #assignment kind? if  node assignment>value tokens recurse  then
  node #call kind? if
    node call>right tokens recurse  node call>function function-end tokens token-end .# .,
  then ;

: sole-statement  { function -- tokens|0 }
  function #dfn kind? 0= if  0 exit  then
  function dfn>statements  dup length 1 = if  head  dup guard 0=  swap body and  else  drop 0  then ;

: enter-dfn  ( dfn -- )  monadic 0 new-scope  0 #slot #array leaf '⍵ bind-name ;

\ The starts from the innermost part outwards, and then the end that they share. A program that is
\ not a dfn of one expression has no parts.
request: parts  ( -- )
  /scope record to this-scope  user-text function-tree { function }
  function sole-statement { tokens }
  ." ["  tokens if
    function enter-dfn  tokens tree tokens .starts
    tokens reversed head node-place >from @ .# .,  tokens head node-place >to @ .#
  then  ." ]" ;request

\ Values. An array has its shape and its items. A simple scalar is the code points of its text.

grid value sample
0 value result

request: apply  ( -- )  sample user-text apl-function execute to result ;request
request: feed-back  ( -- )  result to sample ;request

10000 constant most-items  \ In all, of one value.
0 value items-left

: .list  { a .item -- }
  items-left a size - to items-left  items-left 0< abort" the array is too large to show"
  ." ["  a size 0 ?do  i if  .,  then  a i item .item execute  loop  ." ]" ;

defer .value  ( x -- )

:noname  { x -- }
  x array? 0= if  x format ravel [: character> .# ;] .list exit  then
  ." {"  s" shape" .key  x shape ['] .# .list .,  s" items" .key  x ['] .value .list  ." }" ; is .value

request: result  ( -- )  most-items to items-left  result .value ;request

request: translation  ( -- )
  /scope record to this-scope  forget-instances
  user-text function-tree { function }
  begin-word drop  function closed monadic function-xt { xt }  end-word  xt xt-see ;request

;wordlists
