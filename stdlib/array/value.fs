\ Values. A value is one cell: an integer as it stands, or a tag above the address of an array,
\ of a float or of a complex number's two floats, or above a code point. Nobody frees anything: the
\ VM's collector finds the values on the stacks, in the dictionary and in allocated blocks.

require forth.fs

vocabulary arrays  ( -- )  \ Put the array toolkit and APL's functions first in the search order.
wordlists: arrays
get-current constant arrays-wordlist  ( -- wid )  \ The word list of `arrays`.
wordlist constant array-helpers  ( -- wid )  \ What the files of the array library share.
;wordlists

wordlists: internal arrays array-helpers

: toolkit  ( -- )  arrays-wordlist set-current ;

\ The numbers that the kernels share with Forth come from vm/arrays/src/layout.rs, by name.

: layout-word  ( c-addr u -- rest u1 word u2 )  bl skip  2dup bl scan  2swap 2 pick - ;

: layout-number  { name u -- n }
  array-layout  begin  layout-word  dup 0= if  name u #undefined throw-about  then  name u str= until
  layout-word 2nip  s>number d>s ;

: layout  ( "name" -- )  >in @  parse-name layout-number  swap >in !  constant ;

layout array-tag  layout float-tag  layout character-tag  layout complex-tag  layout bundle-tag

: tag      ( x -- u )  32 rshift ; inline
: payload  ( x -- u )  $7FFFFFFF and ; inline

: complex?  ( x -- f )  tag complex-tag = ; inline
: bundle?   ( x -- f )  tag bundle-tag = ; inline

\ An array's header. Vectors and scalars keep no shape, and only an empty array keeps a fill item.
layout kind-offset  layout size-offset  layout rank-offset  layout shape-offset
layout data-offset  layout fill-offset  layout sharing-offset  layout /header

: >kind     ( a -- addr )  payload kind-offset + ; inline
: >size     ( a -- addr )  payload size-offset + ; inline
: >rank     ( a -- addr )  payload rank-offset + ; inline
: >shape    ( a -- addr )  payload shape-offset + ; inline
: >data     ( a -- addr )  payload data-offset + ; inline
: >fill     ( a -- addr )  payload fill-offset + ; inline
: >sharing  ( a -- addr )  payload sharing-offset + ; inline   \ 0, lent, or the address of a version
layout lent

\ The kinds of storage. Those with a lower number than float-kind hold one value in each cell.
layout mixed-kind  layout integer-kind  layout float-kind  layout bit-kind
layout plane-kind  layout int8-kind  layout int16-kind  layout int32-kind  layout latin1-kind
layout layer-kind  layout bit-run-kind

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

layout max-rank  ( -- n )  \ The most axes that an array can have.

: own  ( x -- x' )  \ The same value, apart from the original: `FOR` and `shape!` on one leave the other.
  dup array? if  (own)  then ;
pure: own

: own-pure  ( x -- x' )  \ The same as `own`.
  own ;

: integer?  ( x -- f )  \ Is this a plain integer?
  tag array-tag -  [ bundle-tag array-tag - ] literal u> ; inline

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
