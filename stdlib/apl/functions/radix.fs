\ Numbers as digits in a mixed radix: ⊥ and ⊤.
\ Both go a digit at a time, through all the numbers and all the radix systems at once.

require shape.fs

wordlists: arrays apl-functions function-helpers apl/functions/

: across  ( radices shape -- r )  \ Repeat each radix to fill a cell of that shape.
  over rank 0= if  drop  else  0 reshape ['] plus outer  then ;

: column  ( a position -- r )  over final-axis along ;

: digit-count  ( ⍺ ⍵ -- n )
  { ⍺ ⍵ }
  ⍺ last-axis 1 = if  ⍵ tally exit  then
  ⍵ tally 1 <>  ⍵ tally ⍺ last-axis <>  and if  ⍺ ⍵ length-error  then
  ⍺ last-axis ;

: peel-digit  ( n radix -- rest digit )  \ A radix of 0 takes all that is left.
  { n radix }
  radix n residue { digit }
  n digit minus  radix radix 0 equal plus  divide  digit ;

: digit-at  ( digits position -- x )  over vector? if  item  else  major-cell  then ;

: horner  { radices digits places -- r }  \ With one radix for each place.
  0  places 0 do  radices i radices size mod item times  digits i digits tally mod digit-at plus  loop ;

exported

: decode  ( ⍺ ⍵ -- r )  \ Dyadic ⊥: the value of the digits ⍵ in the radices ⍺.
  2dup digit-count -rot
  swap numbers at-least-vector  swap numbers at-least-vector { places radices digits }
  radices vector? places 0> and if  radices digits places horner exit  then
  digits dup final-axis cell-shape { inside }
  radices 1 frame inside join { whole }
  whole 0 reshape
  places 0 ?do
    radices i radices last-axis mod column  inside across  times
    whole  digits i digits tally mod major-cell  reshape  plus
  loop ;

: encode  ( ⍺ ⍵ -- r )  \ Dyadic ⊤: the digits of ⍵ in the radices ⍺, along the first axis.
  (encode) if  exit  then
  swap numbers  swap numbers { ⍺ ⍵ }
  ⍺ tally new-vector { digits }
  ⍺ dup final-axis cell-shape ⍵ shape join  ⍵ reshape
  ⍺ tally 0 ?do
    ⍺ tally 1- i - { place }
    ⍺ place major-cell ⍵ shape across  peel-digit  digits place item!
  loop  drop
  ⍺ shape ⍵ shape join  digits finish flat  reshape ;

;wordlists
