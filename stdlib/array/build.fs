\ Asking about the items of an array, and making a new one item by item.

require items.fs

wordlists: internal arrays array-helpers

import (new-array)  ( shape -- b true | shape false )
import (new-like)  ( model -- b )
import (finish)  ( b -- a )
import (vector)  ( addr n backward? -- v )
import (population)  ( a -- n true | a false )
import (whole)  ( a -- a' true | a false )
import (count-up)  ( n -- v true | n false )
import (reshape)  ( shape a -- r true | shape a false )
import (match?)  ( a b -- f )

toolkit

: finish  ( b -- a )  \ End the building of an array, and give it the most compact storage.
  dup leads-with-array? 0= if  (finish)  then ;

: enclose  ( ⍵ -- r )  \ ⊂ The scalar whose item is ⍵. A simple scalar is its own enclosure.
  dup array? if  0 (new-like)  tuck data !  then ;

private

: first-item  ( a -- x )  dup empty? if  >fill @  else  0 item  then ;

public

: first  ( a -- x )  \ The first item, or the fill item of an empty array.
  first-item own ;

private

: all?  ( a xt -- f )  \ Does every item pass the test? An empty array's fill item stands in.
  { a test }
  a size 1 ?do  a empty? if  leave  then  a i item test execute 0= if  false unloop exit  then  loop
  a first-item test execute ;

: uniform?  ( a -- f )  \ Is the first item's type that of all?
  dup mixed? 0=  swap empty? or ;

: uniform-numbers?  ( a -- f )  \ Is it plainly of real numbers, and not empty?
  dup number-kinds kind-in?  swap empty? 0= and ;

: sample  ( a -- x )  \ An item of the same type as the first, had without computing the array.
  dup uniform-numbers? if  drop 0  else  first-item  then ;

: all-of-type?  ( a xt -- f )  over uniform? if  swap sample swap execute  else  all?  then ;

: simple?  ( x -- f )  array? 0= ; inline
: bit?  ( x -- f )  2 u< ;

: not-whole  ( a -- )  \ Blame the first item that is no integer.
  { a }  a size 0 ?do  a i item  dup array? if  domain-error  then  (whole) 0= if  domain-error  then  drop  loop
  a domain-error ;

: only-item  ( a -- x )  dup size 1 <> if  0 length-error  then  0 item ;

toolkit

: nested?  ( a -- f )  \ Is some item an array?
  dup leads-with-array? if  drop true  else  ['] simple? all-of-type? 0=  then ;

: numeric?  ( a -- f )  \ Is every item a number?
  ['] number? all-of-type? ;

: textual?  ( a -- f )  \ Is every item a character?
  ['] character? all-of-type? ;

: boolean?  ( a -- f )  \ Is every item 0 or 1?
  dup whole-kinds kind-in? 0=  over empty? or if  ['] bit? all? exit  then
  dup kind bit-kind = if  drop true  else  (population) nip  then ;

: match?  ( a b -- f )  \ Are the shapes the same, and the items within tolerance, at every level?
  (match?) ;

: same-shape?  ( a b -- f )  \ Have both the same axes?
  { a b }  a rank b rank =  a size b size = and
  a rank 1 max 1 ?do  a i axis b i axis = and  loop  a empty? if  a first-axis b first-axis = and  then ;

: >integers  ( a -- a' )  \ The same array as plain integers; DOMAIN ERROR if an item is not whole.
  dup whole-kinds kind-in? over integer? or 0= if  (whole) 0= if  not-whole  then  then ;

: >integer  ( x -- n )  \ The one item of a value, as a plain integer.
  dup integer? if  exit  then  >integers only-item ;

: >flag  ( x -- f )  \ The one item of a value, 0 or 1, as a flag.
  >integer  dup bit? 0= if  domain-error  then  negate ;

private

: not-natural  ( a -- )  \ Blame an item that is not a natural number, if there is one.
  >integers { a }  a size 0 ?do  a i item  dup 0< if  domain-error  then  drop  loop ;

: check-shape  ( shape -- )
  dup rank 1 > if  s" a vector" wrong-rank  then
  dup size max-rank > if  rank-limit  then  not-natural ;

: from-stack  { count backward? -- v }
  count 0< if  count domain-error  then  count depth > if  #stack-underflow throw  then
  sp@ count backward? (vector)  count 0 ?do  nip  loop ;

toolkit

: new-array  ( shape -- b )  \ Start to build an array. Its items are 0 so far.
  (new-array) 0= if  check-shape  then ;

: new-vector  ( n -- b )  \ Start to build a vector.
  new-array ;

: strand  ( x1 … xn n -- v )  \ A vector of values from the stack, the deepest first.
  true from-stack ;

0 strand constant zilde  ( -- v )  \ The empty numeric vector.

public

: shape  ( a -- v )  \ The lengths of the axes.
  dup rank case
    0 of  drop zilde own  endof
    1 of  size 1 strand  endof
    swap >shape @ own swap
  endcase ;

: integers  ( n -- v )  \ The vector 0 1 … n-1.
  (count-up) 0= if  domain-error  then ;

: map  ( a xt -- a' )  \ Apply xt ( x -- x' ) to each item.
  over (new-like) { a xt r }
  r size 0 ?do  a i item own  xt execute own  r i item!  loop  r finish ;

private

: with-fill  ( a x -- a' )  \ A copy of an empty array, with another fill item.
  swap  dup shape swap (reshape) drop  tuck >fill ! ;

: typical  ( x -- x' )  \ The same structure, with 0 for each number and a blank for each character.
  dup character? if  drop bl >character exit  then
  dup simple? if  drop 0 exit  then
  dup empty? if  exit  then
  dup uniform? if  dup shape  swap sample recurse  (reshape) drop exit  then
  dup (new-like) { a r }  r size 0 ?do  a i item recurse  r i item!  loop  r finish ;

toolkit

: fill-item  ( a -- x )  \ What pads an array: 0, a blank, or its first item made of those.
  sample typical ;

: fill-like  ( a model -- a' )  \ If an array is empty, give it the fill item of the model.
  over empty? if  fill-item with-fill  else  drop  then ;

: string>array  ( c-addr u -- v )  \ UTF-8 text as a vector of characters.
  over + { text end }
  0 text  begin  dup end u<  while  xc@+ drop  swap 1+ swap  repeat  drop  new-vector { v }
  text  v size 0 ?do  xc@+ >character  v i item!  loop  drop
  v finish  bl >character fill-like ;

;wordlists
