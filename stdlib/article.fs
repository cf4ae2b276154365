\ The conventions of the article "Conway's Game of Life in APL in FORTH", on Glider's arrays. After
\ `require article.fs`, its lines from "Playground" on can be pasted as they stand.
\
\ As in the article, `depth` and `fill` hide the standard words of those names.

unused constant unused0  ( -- u )  \ The free data space before the article's words were loaded.

require apl/apl.fs

wordlists: arrays array/lists apl-functions apl-translator

\ The article's ↑ takes the first item, and its ≢ counts all items.
function: ↑ disclose take
function: ≢ size     mismatch

public

glyphs constant apl  ( -- wid )  \ The wordlist that holds the meanings of APL's glyphs.

: apl:  ( xt "name" -- )  \ Make a word ( ⍵ -- r ) or ( ⍵ ⍺ -- r ) an APL function: the left argument is on top.
  apl:  last-row foreign>xt true 0 last-row remade  last-row /node move ;

\ Arrays.

1 1 >a constant [1]  ( -- v )  \ The vector whose one item is 1.
0 1 >a constant [0]  ( -- v )  \ The vector whose one item is 0.
0 >a constant []     ( -- v )  \ The empty vector.

: depth  ( a -- n )  \ How deep arrays lie in each other, as `nesting` gives it.
  nesting ;
: fill  ( x n -- v )  \ A vector of n times the same item, as `copies` gives it.
  copies ;
: second  ( a -- x )  \ The item after the first.
  1 item own ;
: height  ( m -- n )  \ The number of rows.
  0 axis ;
: width  ( m -- n )  \ The number of columns.
  1 axis ;
: shape-as  ( a b -- a )  \ Give an array the shape of another.
  shape shape! ;

\ Functions that reach into nested arrays.

: apl-=  ( x y -- n )  \ 1 if two numbers are equal, and else 0.
  = negate ;

wordlists: wordlist

: pervasive  ( xt "name" -- )  create ,  does> @ perv ;

public

' +     pervasive perv-+    ( a b -- r )  \ Add matching items.
' *     pervasive perv-*    ( a b -- r )  \ Multiply matching items.
' and   pervasive perv-and  ( a b -- r )  \ The `and` of matching items.
' or    pervasive perv-or   ( a b -- r )  \ The `or` of matching items.
' apl-= pervasive perv-=    ( a b -- r )  \ 1 where matching items are equal, and else 0.

;wordlists

: hreduce  ( a xt -- r )  \ As `reduce`, for each row of a matrix.
  { a xt }  a vector? if  a xt reduce exit  then
  a rows  dup FOR  i @ xt reduce i !  EACH ;
: vreduce  ( a xt -- r )  \ As `fold`, over the rows of a matrix.
  swap rows swap fold ;

;wordlists
