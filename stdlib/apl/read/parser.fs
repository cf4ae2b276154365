\ From tokens to the tree of a statement: assignments, calls and trains.

require operands.fs
require apl/runtime/exports.fs

wordlists: internal arrays array/lists apl-translator apl/read/


\ What stands before an arrow: names, a selection from a variable, or a strand of those.

: name-class  ( token -- class )  name>symbol meaning dup if  class  then ;

: setting?  ( node|0 -- f )  dup #system kind? if  system>cell 0<>  else  drop false  then ;

: all-names?  { token test -- f }   \ Is it a name, or names in parentheses, that all pass the test?
  token #parentheses kind? 0= if
    token identifier? token system-name? or  dup if  drop token test execute  then  exit
  then
  token parentheses>tokens  dup 0= if  exit  then
  begin ?dup while  pop test recurse 0= if  drop false exit  then  repeat  true ;

: only-names?  ( token -- f )  [: drop true ;] all-names? ;

: variable-name?  { token -- f }
  token identifier? if  token name-class #array <=  else  token name>symbol meaning setting?  then ;

: variable-next?  ( -- f )  next-token ['] variable-name? all-names?  next-token setting? or ;

\ In a dfn, a f←x assigns to both names, whatever f means.
: named-modifier-next?  ( -- f )
  advance { token }
  variable-next? if  global?  else  brackets-next?  next-token #parentheses kind? or  then
  token name-class #function = and  token put-back ;

: modifier-next?  ( -- f )
  next-token { token }
  token #dfn kind? if  true exit  then
  token #name kind? 0=  token system-name? or  token '⍺ names? or if  false exit  then
  token identifier? if  named-modifier-next?  else  token name-class #array >  then ;

\ a∘←x is modified by nothing: it gives a value to a name outside the dfn.
: modifier  ( -- node|0 )
  modifier-next? 0= if  0 exit  then
  next-token '∘ names? if  atom  else  unit  then ;

: selected  ( node -- node' )   \ What a selection is taken from.
  dup #call kind? if  call>right  else  subscript>array  then ;

: selection?  ( node -- f )  dup #call kind?  swap #subscript kind? or ;

: check-target  { node -- }
  node #strand kind? if  node strand>nodes begin ?dup while  pop recurse  repeat  exit  then
  node selection? if
    node begin  selected  dup selection? 0= until
    dup identifier? 0= if  s" only a part of one variable can be assigned" malformed  then  drop exit
  then
  node #system kind? if  node system>store if  exit  then  then
  node identifier?  node '⍺ names? global? 0= and  or
  0= if  node s" only a name can be assigned" malformed  then ;

: one-target  { token -- node }
  token system-name? if  token resolve exit  then
  token #parentheses kind? 0= if  token exit  then
  token only-names? 0= if  token parse-parentheses exit  then
  0 token parentheses>tokens begin ?dup while  pop recurse rot cons swap  repeat  reversed strand-node ;

: indexed-target  ( -- node )
  advance { token }  token subscripts  brackets-next? if  recurse  else  atom  then  swap token subscript-node ;

: starts-strand?  ( target -- f )   \ Can more names stand before it?
  dup #system kind? if  setting?  else  #subscript kind? 0=  then ;

: target  ( arrow -- node )
  finished? if  s" there is nothing to assign to" malformed  then  drop
  brackets-next? if  indexed-target exit  then
  advance one-target  dup starts-strand? 0= if  exit  then
  0 cons  begin  variable-next? while  advance one-target swap cons  repeat  reversed strand-node ;


\ Assignment. The names assigned are bound at once, for the sake of those further left.

: declare-target  { a-target class -- }
  a-target #strand kind? if  a-target strand>nodes begin ?dup while  pop class recurse  repeat  then
  a-target #name kind? if  0 #slot class leaf  a-target name>symbol bind-name  then ;

: check-modified  { a-target -- }
  a-target #strand kind? if  a-target strand>nodes begin ?dup while  pop recurse  repeat  then
  a-target #name kind? 0= if  exit  then
  a-target identifier? 0= if  a-target s" only a variable can be modified" malformed  then
  a-target resolve must-be-array drop ;

: output?  ( target -- f )  dup #system kind? if  system>store ['] show-value =  else  drop false  then ;

: assignment  { value -- node }
  advance  modifier { arrow function }
  arrow target { a-target }  a-target check-target
  value array-node? 0=  function 0<>  a-target #name kind? a-target output? or 0=  or  and
  if  arrow s" a function can be assigned only to one name" malformed  then
  function if  a-target check-modified  else  a-target value class declare-target  then
  a-target function value #assignment value class node  arrow node-place placed ;


\ Expressions and trains.

: next-function  ( -- node )
  unit  dup function? 0= if  s" a function is needed here" malformed  then ;

: left-argument  ( -- node|0 )  unit  dup array-node? 0= if  ?dup if  put-back  then  0  then ;

: application  { right -- node }
  next-function { function }
  left-argument function right #call #array node  function node-place placed ;

: train  { right -- node }
  unit { middle }
  middle function? 0=  right function? 0= or if  right s" the right argument is missing" malformed  then
  unit  dup operator? if  s" the operator has no left operand" malformed  then
  middle right #train #function node  middle node-place placed ;

: rightmost-unit  ( -- node )   \ A slash that is given a name keeps both its meanings.
  atom  dup slash? next-token #arrow kind? and 0= if  put-back unit  then ;

:noname  ( -- node )
  finished? if  next-token s" there is nothing to assign" malformed  then
  rightmost-unit begin  tokens while
    finished? if  assignment  else  dup array-node? if  application  else  train  then  then
  repeat ; is expression

: parse-statement  { tokens -- node }   \ In the session, parentheses round a call show even a shy result.
  tokens parse-tokens  dup #call kind? global? and  tokens tail 0= and if  grouped  then ;

\ The tree for one statement. The scope is left as it was. If a statement with an unknown name
\ makes no sense, the name is to blame.
: plain-tree  ( tokens -- node )
  0 to presumed  bindings @ >r  ['] parse-statement catch  r> bindings !
  dup #syntax = presumed and if  presumed no-value  then  rethrow ;

defer tree  ( tokens -- node )   ' plain-tree is tree


\ Names that open a statement and are followed by an arrow are all assigned, if statements follow, even
\ those that are functions outside. To call one would end the dfn there.

: grouped-targets  { tokens -- tokens' }
  0  tokens reversed begin  dup while  dup head only-names? while  pop rot cons swap  repeat then { targets rest }
  targets length 2 <  rest 0= or if  tokens exit  then
  rest head #arrow kind? 0= if  tokens exit  then
  targets #parentheses #unparsed leaf  targets head node-place placed  rest cons reversed ;

: first-tokens  { statements -- tokens }  statements head body  statements tail if  grouped-targets  then ;

;wordlists
