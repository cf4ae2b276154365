\ The everyday words for arrays, as Forth would have them: the array first, then what to do with it.

require products.fs

wordlists: arrays array-helpers

public

warnings @  warnings off  \ `FOR` and `rows` hide gforth's words of those names on purpose.

\ Making arrays.

: >a  ( xn … x1 n -- v )  \ A vector of values from the stack, the topmost first.
  false from-stack ;

: vector  ( addr n -- v )  \ A vector of the n cells at an address.
  new-vector { addr v }  v size 0 ?do  addr i cells + @ own  v i item!  loop  v finish ;

: scalar  ( x -- a )  \ An array with no axis and this one item.
  own  0 (new-like)  tuck data ! ;

: copies  ( x n -- v )  \ A vector of n times the same item.
  swap own enclose reshape ;

: shape!  ( a shape -- a )  \ Give an array another shape with as many items.
  { a lengths }  lengths a reshape { r }
  r size a size <> if  a r length-error  then
  a array? r array? and if  r payload a payload /header move  a  else  r  then ;

: wrap  ( a -- a' )  \ Put an array into a scalar; a simple scalar stays as it is.
  own enclose ;

: unwrap  ( a -- x )  \ Take the item out of a scalar.
  first ;

\ Parts.

: before  ( a n -- v )  \ The first n items.
  0 swap slice ;

: after  ( a n -- v )  \ All but the first n items.
  over size over - slice ;

: rows  ( a -- v )  \ A vector of the major cells: of a matrix, its rows.
  dup true other-axes  over first-axis new-vector { a lengths r }
  a size r size 1 max / { items }
  r size 0 ?do  lengths  a i items * items slice  reshape  r i item!  loop  r finish ;

\ Going through the items.

private

: (for)  ( a -- end start )  dup size cells  swap (cells)  tuck + swap ;
: (each)  ( addr -- )  dup @ array? if  dup @ own swap !  else  drop  then ;

public

: FOR  ( run: a -- )  \ Start a loop in which `i` is the address of each item in turn.
  postpone (for)  postpone ?do ; immediate

: EACH  ( -- )  \ End the loop that `FOR` started.
  postpone i  postpone (each)  cell postpone literal  postpone +loop ; immediate

: iter  ( xt a -- )  \ Run xt ( x -- ) on each item.
  { xt a }  a size 0 ?do  a i item own  xt execute  loop ;

: zip  ( a b xt -- r )  \ Apply xt ( y x -- z ) to each item y of b with the item x of a in the same place.
  { xt }  conform  2dup larger (new-like) { a b r }
  r size 0 ?do  b i spread own  a i spread own  xt execute own  r i item!  loop  r finish ;

: inject  ( a xt x0 -- x )  \ Start from x0 and take in each item with xt ( item x -- x' ).
  -rot { a xt }  a size 0 ?do  a i item own  swap xt execute  loop ;

: fold  ( a xt -- x )  \ As `inject`, starting from the first item.
  { a xt }  a empty? if  xt identity-item  else  a 1 after  xt  a first  inject  then ;

: contains  ( a x -- f )  \ Is x one of the items?
  over size -rot  enclose find-items > ;

: nesting  ( a -- n )  \ The depth: 0 for a simple scalar, else one more than that of the deepest item.
  dup simple? if  drop 0 exit  then
  dup uniform? if  sample recurse 1+ exit  then
  { a }  0  a size 0 ?do  a i item recurse max  loop  1+ ;

\ APL's operations.

: rotate  ( a n -- v )  \ The items as a vector, moved n places toward its start.
  swap ravel rotate-last ;

: hrotate  ( a n -- a' )  \ Move the columns n places to the left.
  swap rotate-last own ;

: vrotate  ( a n -- a' )  \ Move the rows n places up.
  swap rotate-first ;

: reduce  ( a xt -- a' )  \ As `fold`, with the result in a scalar.
  fold wrap ;

: product  ( a b xt -- m )  \ A matrix of xt ( x y -- z ), with a column for each x of a and a row for each y of b.
  { a b xt }  b size a size 2 strand new-array { r }
  r size 0 ?do  i a size /mod { column row }  a column item own  b row item own  xt execute own  r i item!  loop
  r finish ;

: inner-product  ( a b xt1 xt2 -- a' )  \ Pair the items with xt1, and reduce the results with xt2.
  >r zip r> reduce ;

0 0 0 0 0 0
0 0 0 0 0 0
0 0 1 1 1 0
0 0 1 0 0 0
0 0 0 1 0 0
0 0 0 0 0 0
36 strand  6 6 2 strand shape!  constant grid  ( -- m )  \ A glider on a board of six by six.

warnings !

;wordlists
