\ Floats as values. Each lies in a box, and boxes are taken from the store a few dozen at a time.

require errors.fs

wordlists: arrays array-helpers

import (box-float)  ( bits -- x true | bits false )
import (boxes)  ( n -- addr )

32 constant boxes-at-a-time
0 value boxes
0 value boxes-left

: more-boxes  ( -- )  boxes-at-a-time (boxes) to boxes  boxes-at-a-time to boxes-left ;

: boxed-float  ( -- x ) ( F: r -- )
  boxes-left 0= if  more-boxes  then  boxes-left 1- to boxes-left
  boxes boxes-left floats +  dup f!  float-tag 32 lshift or ;

: modest?  ( -- f ) ( F: r -- r )  \ Is it so small that floats hold all the integers round it?
  fdup fabs 9e15 f< ; inline

: modest>value  ( -- x ) ( F: r -- )  fdup f>s  fdup dup s>f f= if  fdrop  else  drop boxed-float  then ;

: real?  ( x -- f )  \ Is it a float, or an integer that a float holds?
  dup float?  swap [ 1 53 lshift ] literal +  54 rshift 0= or ; inline

: real>float  ( x -- ) ( F: -- r )  dup float? if  payload f@  else  s>f  then ; inline

variable float-bits

toolkit

: float>value  ( r -- x )  \ A float as a value; a whole number becomes an integer.
  modest? if  modest>value exit  then
  float-bits f!  float-bits @ (box-float)  0 float-bits !
  0= if  s" not a finite number" #domain apl-error  then ;

: value>float  ( x -- r )  \ A number as a float.
  dup float? over integer? or 0= if  domain-error  then  real>float ;

;wordlists
