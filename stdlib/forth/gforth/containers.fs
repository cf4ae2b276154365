\ gforth's containers that grow. Each is a string variable whose string holds cells.

require strings.fs
require memory.fs
require control.fs

\ An array of strings. Each cell is a string variable.

: $[]variable  ( "name" -- )  \ Define an array of strings.
  variable ;
: $[]#  ( array -- u )  \ The number of strings in an array.
  $@len cell/ ;
: $[]  { n array -- addr }  \ The variable of string n. The array grows to have it.
  n 0< #bad-number and throw  n 1+ array $[]# - cells  dup 0> if  dup array $+!len swap erase  else  drop  then
  array $@ drop n th ;
: $[]@  ( n array -- c-addr u )  \ String n, or 0 0 if there is none.
  2dup $[]# u< if  $[] $@  else  2drop 0 0  then ;
: $[]!  ( c-addr u n array -- )  \ Store a copy as string n.
  $[] $! ;
: $[]+!  ( c-addr u n array -- )  \ Append to string n.
  $[] $+! ;
: $+[]!  ( c-addr u array -- )  \ Store a copy after the last string.
  dup $[]# swap $[]! ;
: $[]map  { array xt -- }  \ Execute xt ( c-addr u -- ) on each string.
  array $[]# 0 ?do  i array $[]@ xt execute  loop ;
: $[].  ( array -- )  \ Print each string on a line.
  [: type cr ;] $[]map ;
: $[]free  ( array -- )  \ Free an array and its strings.
  dup $@ bounds ?do  i $free  cell +loop  $free ;
: $[]off  ( array -- )  \ Free an array and its strings, as `$[]free` does.
  $[]free ;

wordlists: internal

public

: $[]slurp  { fileid array | w^ block -- }  \ Make the remaining lines of an open file the strings of an array.
  array $[]free
  begin  block fileid read-whole-line throw  while  block @ swap array $+[]!  repeat  drop  block $free ;
: $[]slurp-file  ( c-addr u array -- )  \ Make the lines of a file the strings of an array.
  >r r/o open-file throw  dup r> $[]slurp  close-file throw ;

;wordlists

\ A stack.

: stack  ( n -- stack )  \ Make an empty stack. It grows as needed, whatever n is.
  drop align here 0 , ;
: stack:  ( n "name" -- )  \ Define an empty stack.
  drop variable ;
: stack#  ( stack -- u )  \ The number of items on a stack.
  $[]# ;
: >stack  ( x stack -- )  \ Put an item on top of a stack.
  cell swap $+!len ! ;
: stack>  { stack -- x }  \ Take the top item of a stack.
  stack $@ dup 0= #stack-underflow and throw  cell- tuck + @  swap stack $!len ;
: >back  { w^ x stack -- }  \ Put an item at the bottom of a stack.
  x cell stack 0 $ins ;
: back>  { stack -- x }  \ Take the bottom item of a stack.
  stack $@ 0= #stack-underflow and throw  @  stack 0 cell $del ;
: get-stack  { stack -- x1 ... xn n }  \ Give the items of a stack, the top one last.
  stack $@ bounds ?do  i @  cell +loop  stack stack# ;
: set-stack  { n stack -- }  \ Make n items of the data stack those of a stack.
  n cells stack $!len  stack $@ cell mem-do  i !  loop ;
: -stack  { x stack -- }  \ Remove each x from a stack.
  stack stack# 0 ?do  stack back>  dup x = if  drop  else  stack >stack  then  loop ;
: +after  { new x stack -- }  \ Put an item under each x on a stack.
  stack stack# 0 ?do  stack back>  dup x = if  new stack >stack  then  stack >stack  loop ;

\ A buffer, which is a length and an address as `2@` gives them.

cell 2 cells 2constant buffer%  ( -- align size )  \ The type of a buffer that grows.
: init-buffer  ( buffer -- )  \ Make a buffer empty.
  0 0 rot 2! ;
: adjust-buffer  { u buffer -- }  \ Give a buffer a length.
  buffer cell+ @ u resize throw  u buffer 2! ;
