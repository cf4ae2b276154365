\ The arguments on the command line.

variable argc  ( -- addr )  \ The variable that counts the arguments left, with the program's name.
variable argv  ( -- addr )  \ The variable that holds the address of the arguments, as C strings.

: cstring>sstring  ( c-addr -- c-addr u )  \ Measure a string that ends with a zero byte.
  dup  begin dup c@ while 1+ repeat  over - ;
: arg  ( n -- c-addr u )  \ Argument n, or 0 0 if there is none. Argument 0 is the program's name.
  dup argc @ u< if  cells argv @ + @ cstring>sstring  else  drop 0 0  then ;
: shift-args  ( -- )  \ Remove argument 1.
  argc @ 1 > if  argv @ dup @ over cell+ !  cell+ argv !  -1 argc +!  then ;
: next-arg  ( -- c-addr u )  \ Take argument 1, or give 0 0 if there is none.
  1 arg shift-args ;

private

variable argument-block   \ the table of arguments, and then their texts

: arguments-size  ( -- u )
  argument-count 2 + cells  argument-count 0 ?do  i argument swap free drop + 1+  loop ;
: store-argument  { addr n -- addr' }
  n argument { text u }  text addr u move  0 addr u + c!  text free drop
  addr argv @ n 1+ cells + !  addr u + 1+ ;
: load-arguments  ( -- )
  argument-block @ free drop  arguments-size allocate throw  dup argument-block !  argv !
  argument-count 1+ argc !  s\" glider-vm\z" drop argv @ !  argv @ argc @ cells + dup off  cell+
  argument-count 0 ?do  i store-argument  loop  drop ;

\ An option of the VM that stands after the image reaches the program instead.

: before-value  ( c-addr u -- c-addr u' )  2dup '=' scan nip - ;
: vm-option?  ( c-addr u -- flag )
  before-value  s" --no-entry --no-native --sandbox --max-memory --max-steps" among-words? ;

: misused  ( xt -- )  \ End the program, after xt has said what is wrong with its arguments.
  [: ." error: " execute cr ;] >stderr  2 halt ;
: .misplaced  ( c-addr u -- )
  2dup before-value type ."  is an option of glider-vm, so it goes before the image: glider-vm "
  2dup type-safely  s" --max-memory --max-steps" among-words? if  ."  VALUE"  then  ."  IMAGE" ;
: check-option  ( c-addr u -- )  2dup vm-option? if  ['] .misplaced misused  then  2drop ;
: unknown-option  ( c-addr u -- )  2dup check-option  [: ." unknown option " type-safely ." ; try --help" ;] misused ;

: help-option?  ( c-addr u -- flag )  2dup s" -h" str=  -rot s" --help" str= or ;
: evaluate-option?  ( c-addr u -- flag )  2dup s" -e" str=  -rot s" --evaluate" str= or ;

public
