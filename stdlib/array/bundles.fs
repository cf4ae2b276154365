\ Bundles. A bundle is a simple scalar that stands for many numbers at once, one for each lane.
\
\ To apply a function to many small cells, it can be applied once, to a cell whose items are bundles.
\ Scalar functions work on all the lanes, and structural ones move a bundle as they move any number.
\ Whatever would have to look at the number, such as a guard or an index, throws #bundled. So if the
\ function has no effects, nothing is lost by trying: it is then applied to each cell in turn.

require errors.fs

wordlists: arrays array-helpers

: refuse-bundles  ( -- )  #bundled throw ;

\ Takes the flag of a kernel whose arguments have been checked. It can then decline only if they hold a bundle.
: assert-accepted  ( f -- )  0= if  s" the arguments do not suit the function" #domain apl-error  then ;

: check-bundles  ( n -- )  most-bundles > if  refuse-bundles  then ;

: >bundle  ( a -- bundle )  payload  bundle-tag 32 lshift or ;

0 >bundle constant unknown   \ A bundle that may be passed on, but not used.

: unbundled  ( x -- a|x )  \ The array of a bundle's lanes. Any other value stays as it is.
  dup bundle? 0= if  exit  then
  dup unknown = if  refuse-bundles  then  payload  array-tag 32 lshift or ;

;wordlists
