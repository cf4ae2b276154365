\ Arithmetic, addresses and strings. `inline` words are copied into their callers.

public

-1 constant true  ( -- flag )  \ All bits set.
0 constant false  ( -- flag )  \ No bit set.
32 constant bl    ( -- char )  \ The space character.
8 constant cell   ( -- n )  \ The size of a cell in bytes.

: noop  ( -- )  \ Do nothing.
  ; inline
: 1+  ( n -- n+1 )  \ Add one.
  1 + ; inline
: 1-  ( n -- n-1 )  \ Subtract one.
  -1 + ; inline
: 2*  ( n -- n*2 )  \ Shift left by one bit.
  1 lshift ; inline
: 2/  ( n -- n/2 )  \ Shift right by one bit, keeping the sign.
  1 arshift ; inline
: 0>  ( n -- flag )  \ Tell whether n is positive.
  0 > ; inline
: within  ( n low high -- flag )  \ Tell whether low <= n < high.
  over - -rot - u> ; inline
: cells  ( n -- u )  \ The size of n cells.
  3 lshift ; inline
: cell+  ( addr -- addr' )  \ Step to the next cell.
  8 + ; inline
: aligned  ( addr -- a-addr )  \ Round up to a cell boundary.
  7 + -8 and ; inline
: on  ( addr -- )  \ Store true.
  -1 swap ! ; inline
: off  ( addr -- )  \ Store false.
  0 swap ! ; inline
: depth  ( -- n )  \ The number of items on the data stack.
  sp@ stack-base swap - 3 arshift ;

: s>d  ( n -- d )  \ Widen to a double.
  dup 0< ; inline
: d+  { low1 high1 low2 high2 -- d }  \ Add doubles.
  low1 low2 +  dup low1 u<  high1 high2 + swap - ;
: dnegate  ( d -- -d )  \ Change the sign of a double.
  invert swap negate tuck 0= - ;
: dabs  ( d -- ud )  \ The magnitude of a double.
  dup 0< if dnegate then ;

: count  ( c-addr -- c-addr' u )  \ The text of a counted string.
  dup 1+ swap c@ ; inline
: bounds  ( addr u -- end addr )  \ Turn a range into the limits of a loop.
  over + swap ; inline
: /string  ( c-addr u n -- c-addr' u' )  \ Leave out the first n characters.
  rot over + -rot - ; inline
: erase  ( addr u -- )  \ Set u bytes to zero.
  0 fill ; inline
private
\ Long strings are searched a cell at a time.
: eightfold  ( char -- x )  $ff and $0101010101010101 * ; inline
: zero-byte?  ( x -- flag )  dup 1 eightfold -  swap invert and  $80 eightfold and ; inline
: cells-without  { c-addr u x -- c-addr' u' }
  c-addr u  begin  dup cell u< 0= while  over @ x xor zero-byte? if exit then  cell /string  repeat ;
public
: scan  { c-addr u char -- c-addr' u' }  \ Leave out what precedes the first char.
  c-addr u char eightfold cells-without
  bounds ?do  i c@ char = if  i c-addr u + over - unloop exit  then  loop  c-addr u + 0 ;
: toupper  ( char -- char' )  \ Turn an ASCII letter into a capital.
  dup 'a' - 26 u< 32 and - ; inline
: str=  ( c-addr1 u1 c-addr2 u2 -- flag )  \ Tell whether two strings are equal.
  2 pick over <> if  2drop 2drop false exit  then  compare 0= ;
: string-prefix?  ( c-addr1 u1 c-addr2 u2 -- flag )  \ Tell whether the first starts with the second.
  rot over min -rot str= ;
: save-mem  { addr u -- addr' u }  \ Copy a range to a new block.
  u allocate throw  addr over u move  u ;

private

: blank?  ( char -- flag )  33 u< ; inline
: continuation?  ( byte -- flag )  $c0 and $80 = ;
: skip-blanks  ( c-addr u -- c-addr' u' )
  begin  dup if  over c@ blank?  else  false  then  while  1 /string  repeat ;

\ A text is a cell that holds a length, and then room for a known number of bytes.
: text@  ( text -- c-addr u )  dup cell+ swap @ ;
: text+  { c-addr u text room -- }
  room text @ - u min to u  c-addr text text@ + u move  u text +! ;
: text!  ( c-addr u text room -- )  over off text+ ;
