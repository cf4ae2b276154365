\ Repeating, omitting and inserting along an axis: the functions / ⌿ \ ⍀.
\ Both work out which cell each result cell comes from, counting from 1. 0 stands for a fill.

require checks.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

: sources  ( a k wanted -- indices )  \ An axis of length 1 serves any number of counts.
  { a k wanted }
  a k axis 1 = if  wanted ones  else  a k axis integers 1 plus  then ;

: repeated  ( counts indices a k -- r )
  { a k }  replicate-items 1 minus  a swap k along ;

: replicate-along  ( ⍺ ⍵ k -- r )
  { ⍺ ⍵ k }
  ⍺ ⍵ k (replicate) if  ⍵ fill-like exit  then  2drop drop
  ⍺ checked-vector  ⍵ at-least-vector { counts a }
  counts size 1 =  counts size a k axis =  or { agree? }
  agree? a vector? and if  counts a replicate-items exit  then
  agree? 0=  a k axis 1 <>  and if  ⍺ ⍵ length-error  then
  counts  a k counts size sources  a k repeated ;

: expand-along  ( ⍺ ⍵ k -- r )
  { ⍺ ⍵ k }
  ⍺ whole-numbers  ⍵ at-least-vector { counts a }
  counts 0 greater positions { taken }
  a k taken size sources { origins }
  origins size taken size <> if
    taken size a k axis s" positive counts: %, length of the axis: %" #length fault
  then
  counts magnitude 1 maximum
  counts size 0 reshape  taken origins scatter
  a k repeated ;

exported

: replicate  ( ⍺ ⍵ -- r )  \ Dyadic /: each column ⍺ times; a negative count gives fills.
  dup final-axis replicate-along ;

: replicate-first  ( ⍺ ⍵ -- r )  \ Dyadic ⌿: replicate along the first axis.
  0 replicate-along ;

: expand  ( ⍺ ⍵ -- r )  \ Dyadic \: the next column for each positive count, fills for the rest.
  dup final-axis expand-along ;

: expand-first  ( ⍺ ⍵ -- r )  \ Dyadic ⍀: expand along the first axis.
  0 expand-along ;

;wordlists
