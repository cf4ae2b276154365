\ Looking at the items of an array, and making a new one item by item.
\ A kernel that may decline leaves `result true`, or its arguments and `false`.

require errors.fs

wordlists: arrays array-helpers

import (new-array)  ( shape -- b true | shape false )
import (new-like)  ( model -- b )
import (finish)  ( b -- a )
import (cells)  ( a -- addr )
import (item)  ( a i -- x true | a i false )
import (box-float)  ( bits -- x true | bits false )
import (whole)  ( a -- a' true | a false )
import (count-up)  ( n -- v true | n false )
import (reshape)  ( shape a -- r true | shape a false )
import (match?)  ( a b -- f )

: kind  ( a -- n )  dup array? if  >kind @  else  drop -1  then ;
: mixed?  ( a -- f )  dup array? if  >kind @ mixed-kind =  else  drop false  then ; inline

: cell-of  ( a i -- addr )  cells  swap >data @ + ; inline

: leads-with-array?  ( a -- f )  \ A quick test that most nested arrays pass, and no other value.
  dup mixed? if  >data @ @ array?  else  drop false  then ; inline

toolkit

: item  ( a i -- x )  \ The item at a position in ravel order, counted from 0.
  over array? if
    over >kind @ float-kind < if  over >size @ over u> if  cell-of @ exit  then  then
  else
    dup 0= if  drop exit  then
  then
  (item) 0= if  index-error  then ;

: item!  ( x b i -- )  \ Store an item into an array that is being built.
  cell-of ! ; inline

: data  ( b -- addr )  \ The cells of an array that is being built.
  >data @ ; inline

: finish  ( b -- a )  \ End the building of an array, and give it the most compact storage.
  dup leads-with-array? 0= if  (finish)  then ;

public

: first  ( a -- x )  \ The first item, or the fill item of an empty array.
  dup empty? if  >fill @  else  0 item  then  own ;

private

: all?  ( a xt -- f )  \ Does every item pass the test? An empty array's fill item stands in.
  { a test }
  a size 1 ?do  a empty? if  leave  then  a i item test execute 0= if  false unloop exit  then  loop
  a first test execute ;

: uniform?  ( a -- f )  \ Is the first item's type that of all?
  dup mixed? 0=  swap empty? or ;

: sample  ( a -- x )  \ An item of the same type as the first, had without computing the array.
  dup kind float-kind >=  over empty? 0= and if  drop 0  else  first  then ;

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
  dup kind plane-kind = if  dup first drop  then
  dup kind bit-kind = if  sample bit?  else  ['] bit? all?  then ;

: match?  ( a b -- f )  \ Are the shapes the same, and the items within tolerance, at every level?
  (match?) ;

: same-shape?  ( a b -- f )  \ Have both the same axes?
  { a b }  a rank b rank =  a size b size = and
  dup a rank 1 > and if  drop  a >shape @ b >shape @ match?  then ;

: >integers  ( a -- a' )  \ The same array as plain integers; DOMAIN ERROR if an item is not whole.
  (whole) 0= if  not-whole  then ;

: >integer  ( x -- n )  \ The one item of a value, as a plain integer.
  dup integer? if  exit  then  >integers only-item ;

: >flag  ( x -- f )  \ The one item of a value, 0 or 1, as a flag.
  >integer  dup bit? 0= if  domain-error  then  negate ;

private

variable float-bits

toolkit

: float>value  ( r -- x )  \ A float as a value; a whole number becomes an integer.
  float-bits f!  float-bits @ (box-float)  0 float-bits !
  0= if  s" not a finite number" #domain apl-error  then ;

: value>float  ( x -- r )  \ A number as a float.
  dup number? 0=  over complex? or if  domain-error  then
  dup float? if  payload f@  else  s>f  then ;

private

: not-natural  ( a -- )  \ Blame an item that is not a natural number, if there is one.
  >integers { a }  a size 0 ?do  a i item  dup 0< if  domain-error  then  drop  loop ;

: check-shape  ( shape -- )
  dup rank 1 > if  s" a vector" wrong-rank  then
  dup size max-rank > if  rank-limit  then  not-natural ;

toolkit

: new-array  ( shape -- b )  \ Start to build an array. Its items are 0 so far.
  (new-array) 0= if  check-shape  then ;

: new-vector  ( n -- b )  \ Start to build a vector.
  new-array ;

: strand  ( x1 … xn n -- v )  \ A vector of values from the stack, the deepest first.
  new-vector { v }
  v data  v size cells over +  begin  2dup <>  while  cell -  rot over !  repeat  2drop  v finish ;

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
