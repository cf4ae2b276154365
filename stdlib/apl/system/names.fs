\ Asking what a name stands for.

require apl/translate/exports.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator apl/system/

\ ⎕NC: 2 for an array, 3 for a function, 4 for an operator, 0 for a free name and ¯1 for no name.
\ Of a name that is enclosed it says more, in a decimal.

: the-name  ( chars -- token|0 )
  read-text  ['] phrase catch if  0 exit  then
  dup length 1 =  this end-of-text = and  0= if  drop 0 exit  then
  head  dup identifier?  over #name kind? if  over name>symbol initial doubles? or  then  and ;

: class-number  ( node|0 -- n )
  dup 0= if  exit  then
  dup operator? if  drop 4 exit  then  dup function? swap #traditional kind? or if  3  else  2  then ;

: subclass  ( node -- n )
  dup array-node? over #traditional kind? or if  drop 1 exit  then  #dfn kind? if  2  else  3  then ;

: exact-class  ( node -- x )  dup class-number  swap subclass 10 divide plus ;

: name-number  { chars exact? -- x }
  chars the-name  dup 0= if  drop -1 exit  then
  name>symbol bound-meaning  dup 0<> exact? and if  exact-class  else  class-number  then ;

: name-classes  ( ⍵ scope -- r )
  enter-scope
  dup nested? if  [: true name-number ;] map exit  then
  dup rank 2 = if  split [: false name-number ;] map  else  false name-number  then ;

;wordlists
