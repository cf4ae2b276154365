\ Fetching an item from each kind of storage, and storing one into an array that is being built.
\ A kernel that may decline leaves `result true`, or its arguments and `false`.

require floats.fs

wordlists: arrays array-helpers

import (item)  ( a i -- x true | a i false )
import (cells)  ( a -- addr )

: kind  ( a -- n )  dup array? if  >kind @  else  drop -1  then ;
: mixed?  ( a -- f )  dup array? if  >kind @ mixed-kind =  else  drop false  then ; inline

: kinds  ( kind … n -- set )  0 swap 0 do  1 rot lshift or  loop ;
: kind-in?  ( a set -- f )  swap kind rshift 1 and 0<> ;

integer-kind bit-kind plane-kind int8-kind int16-kind int32-kind bit-run-kind  7 kinds constant whole-kinds
float-kind layer-kind  2 kinds  whole-kinds or constant number-kinds
plane-kind bit-kind  2 kinds constant board-kinds

: current?  ( a -- f )  \ Is its storage still as it was? If not, a kernel has to undo the changes.
  >sharing @  dup lent > if  @ 0=  else  drop true  then ; inline

: leads-with-array?  ( a -- f )  \ A quick test that most nested arrays pass, and no other value.
  dup mixed? if  dup current?  swap >data @ @ array? and  else  drop false  then ; inline

: signed  ( u bits -- n )  64 swap -  tuck lshift  swap arshift ; inline

: kernel-item  ( a i -- x )  (item) 0= if  index-error  then ;

: stored-item  { a position -- x }
  a >data @ { start }
  a >kind @ case
    int8-kind   of  start position + c@  8 signed  endof
    int16-kind  of  start position 2* + uw@  16 signed  endof
    int32-kind  of  start position 4 * + ul@  32 signed  endof
    latin1-kind of  start position + c@ >character  endof
    bit-kind    of  start position 3 rshift + c@  position 7 and rshift  1 and  endof
    float-kind  of  start position floats + f@ float>value  endof
    a position kernel-item swap
  endcase ;

toolkit

: item  ( a i -- x )  \ The item at a position in ravel order, counted from 0.
  over array? 0= if  ?dup if  index-error  then  exit  then
  over >size @ over u>  2 pick current? and 0= if  kernel-item exit  then
  over >kind @ float-kind < if  cells swap >data @ + @  else  stored-item  then ;

: data  ( b -- addr )  \ The cells of an array that is being built.
  dup >kind @ plane-kind > if  (cells)  else  >data @  then ; inline

: item!  ( x b i -- )  \ Store an item into an array that is being built.
  cells swap data + ! ; inline

;wordlists
