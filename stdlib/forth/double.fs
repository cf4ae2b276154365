\ The Double-number word set. The kernel has the part that number conversion needs.

wordlists: internal wordlist

public

: 2literal  ( x1 x2 -- )  \ Compile a pair.
  swap lit, lit, ; immediate compile-only
: 2constant  ( x1 x2 "name" -- )  \ Define name, which pushes the pair.
  header inline{  2dup postpone 2literal  }inline  , , ;
: 2variable  ( "name" -- )  \ Define name, which pushes the address of two cells.
  create 0 , 0 , ;
: 2value  ( x1 x2 "name" -- )  \ Define name, which pushes the pair until `to` changes it.
  ['] 2@ ['] 2! stored-word  , , ;
: 2,  ( x1 x2 -- )  \ Append a pair to the dictionary, as 2! stores it.
  , , ;
: 2rot  ( x1 x2 x3 x4 x5 x6 -- x3 x4 x5 x6 x1 x2 )  \ Bring the third pair to the top.
  2>r 2swap 2r> 2swap ;

: d0<  ( d -- flag )  \ Is d negative?
  nip 0< ; inline
: d0<>  ( d -- flag )  \ Is d other than zero?
  or 0<> ; inline
: d0>=  ( d -- flag )  \ Is d zero or positive?
  d0< 0= ; inline
: d0>  ( d -- flag )  \ Is d positive?
  0 0 2swap d< ;
: d0<=  ( d -- flag )  \ Is d zero or negative?
  d0> 0= ;
: d<>  ( d1 d2 -- flag )  \ Do the doubles differ?
  d= 0= ; inline
: d>  ( d1 d2 -- flag )  \ Is d1 greater than d2?
  2swap d< ;
: d<=  ( d1 d2 -- flag )  \ Is d1 at most d2?
  d> 0= ;
: d>=  ( d1 d2 -- flag )  \ Is d1 at least d2?
  d< 0= ;
: du<  ( ud1 ud2 -- flag )  \ Is ud1 less than ud2?
  rot 2dup = if  2drop u<  else  u> nip nip  then ;
: du>  ( ud1 ud2 -- flag )  \ Is ud1 greater than ud2?
  2swap du< ;
: du<=  ( ud1 ud2 -- flag )  \ Is ud1 at most ud2?
  du> 0= ;
: du>=  ( ud1 ud2 -- flag )  \ Is ud1 at least ud2?
  du< 0= ;

: dmax  ( d1 d2 -- d )  \ Keep the greater double.
  2over 2over d< if  2swap  then  2drop ;
: dmin  ( d1 d2 -- d )  \ Keep the lesser double.
  2over 2over d> if  2swap  then  2drop ;
: d2*  ( xd1 -- xd2 )  \ Shift a double one bit left.
  2dup d+ ;
: d2/  ( xd1 -- xd2 )  \ Shift a double one bit right, keeping its sign.
  tuck 63 lshift  swap 1 rshift or  swap 2/ ; inline
: d>s  ( d -- n )  \ Narrow a double to a cell.
  drop ; inline
: m+  ( d1 n -- d2 )  \ Add a cell to a double.
  s>d d+ ;

private

: ud*u  ( ud u -- low middle high )  \ The three-cell product.
  tuck um* 2>r  um* 0  2r> d+ ;
: ut/mod  ( low middle high u -- remainder ud )
  dup >r um/mod  r> swap >r  um/mod  r> ;

public

: m*/  ( d1 n1 n2 -- d2 )  \ Multiply d1 by n1 and divide by n2, floored, with a three-cell product.
  { n1 n2 }  dup n1 xor n2 xor 0< { negative? }
  dabs n1 abs ud*u  n2 abs ut/mod
  negative? if  dnegate  rot 0<> m+  else  rot drop  then ;

: ud.r  ( ud width -- )  \ Print an unsigned double, right-aligned.
  >r <<# #s #> #>>  r> over - spaces  type ;
: ud.  ( ud -- )  \ Print an unsigned double and a space.
  0 ud.r space ;

;wordlists
