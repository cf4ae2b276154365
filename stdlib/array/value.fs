\ Values. A value is one cell: an integer as it stands, or a tag above the address of an array,
\ of a float or of a complex number's two floats, or above a code point. Nobody frees anything: the
\ VM's collector finds the values on the stacks, in the dictionary and in allocated blocks.

require forth.fs

vocabulary arrays  ( -- )  \ Put the array toolkit and APL's functions first in the search order.
wordlists: arrays
get-current constant arrays-wordlist  ( -- wid )  \ The word list of `arrays`.
wordlist constant array-helpers  ( -- wid )  \ What the files of the array library share.
;wordlists

wordlists: arrays array-helpers

: toolkit  ( -- )  arrays-wordlist set-current ;

$4A770001 constant array-tag
$4A770002 constant float-tag
$4A770003 constant character-tag
$4A770004 constant complex-tag
$4A770005 constant bundle-tag

: tag      ( x -- u )  32 rshift ; inline
: payload  ( x -- u )  $7FFFFFFF and ; inline

: complex?  ( x -- f )  tag complex-tag = ; inline
: bundle?   ( x -- f )  tag bundle-tag = ; inline

\ An array's header. Vectors and scalars keep no shape, and only an empty array keeps a fill item.
: >kind   ( a -- addr )  payload ; inline
: >size   ( a -- addr )  payload 1 cells + ; inline
: >rank   ( a -- addr )  payload 2 cells + ; inline
: >shape  ( a -- addr )  payload 3 cells + ; inline
: >data   ( a -- addr )  payload 4 cells + ; inline
: >fill   ( a -- addr )  payload 5 cells + ; inline
: >sharing  ( a -- addr )  payload 7 cells + ; inline   \ 0, lent, or the address of a version
8 cells constant /header
1 constant lent

\ The kinds of storage. The first three hold one value in each cell.
0 constant mixed-kind
1 constant integer-kind
2 constant character-kind
3 constant float-kind
4 constant bit-kind
5 constant plane-kind
6 constant int8-kind
7 constant int16-kind
8 constant int32-kind
9 constant latin1-kind
10 constant layer-kind
11 constant bit-run-kind

import (compact)  ( -- 0 )   \ The kernels may use the kinds that are narrower than a cell.
(compact) drop

import (own)  ( a -- a' )
import (collect)  ( -- u )
import (collect-always)  ( f -- f )
import (array-bytes)  ( -- u )
import (use-instructions)  ( n -- n' )

public

: array?  ( x -- f )  \ Is this an array, and not a simple scalar?
  tag array-tag = ; inline

warnings @  warnings off  \ This hides gforth's word of the name on purpose.
: number?  ( x -- f )  \ Is this an integer, a float or a complex number?
  tag  dup array-tag <>  swap character-tag <> and ;
warnings !

: rank  ( a -- n )  \ The number of axes.
  dup array? if  >rank @  else  drop 0  then ; inline

: size  ( a -- n )  \ The number of items.
  dup array? if  >size @  else  drop 1  then ; inline

: scalar?  ( a -- f )  \ Has this no axis?
  rank 0= ; inline

: vector?  ( a -- f )  \ Has this exactly one axis?
  rank 1 = ;

toolkit

15 constant max-rank  ( -- n )  \ The most axes that an array can have.

: own  ( x -- x' )  \ The same value, apart from the original: `FOR` and `shape!` on one leave the other.
  dup array? if  (own)  then ;

: own-pure  ( x -- x' )  \ As `own`. It ends a dfn up to which a word has had no effect but its result.
  own ;

: integer?  ( x -- f )  \ Is this a plain integer?
  tag array-tag - 5 u< 0= ; inline

: float?  ( x -- f )  \ Is this a float?
  tag float-tag = ; inline

: character?  ( x -- f )  \ Is this a character?
  tag character-tag = ;

: >character  ( u -- x )  \ The character with this code point.
  payload  character-tag 32 lshift or ;

: character>  ( x -- u )  \ The code point of a character.
  payload ;

: empty?  ( a -- f )  \ Has this no items?
  size 0= ; inline

: axis  ( a k -- n )  \ The length of axis k, counted from 0; 1 if there is no such axis.
  over rank  { a k axes }
  k axes u< 0= if  1 exit  then
  axes 1 = if  a >size @  else  a >shape @ >data @  k cells + @  then ;

: first-axis  ( a -- n )  \ The length of the first axis; 1 for a scalar.
  0 axis ;

: last-axis  ( a -- n )  \ The length of the last axis; 1 for a scalar.
  dup rank 1- axis ;

: collect-garbage  ( -- )  \ Reclaim now every array that nothing refers to.
  (collect) drop ;

: collect-always  ( f -- )  \ Collect garbage at every allocation, or stop doing so. For tests.
  (collect-always) drop ;

: array-bytes  ( -- u )  \ The bytes of heap that arrays take, with the garbage not yet reclaimed.
  (array-bytes) ;

: use-instructions  ( n -- n' )  \ Limit array loops to portable code (0), AVX2 (1) or AVX-512 (2); give the level in force.
  (use-instructions) ;

;wordlists
