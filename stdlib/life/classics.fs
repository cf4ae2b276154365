\ Patterns that can be named without a file.

require text.fs

wordlists: life-words

wordlist constant classics

: classic  ( "name" "runs" -- )
  get-current  classics set-current create  set-current
  parse-name  dup ,  here swap dup allot move  align
  does>  ( -- c-addr u )  dup cell+ swap @ ;

: find-classic  ( name u -- c-addr u true | false )
  classics search-wordlist dup if  drop execute true  then ;

classic block           2o$2o!
classic blinker         3o!
classic pentadecathlon  2bo4bo$2ob4ob2o$2bo4bo!
classic pulsar          2b3o3b3o2$o4bobo4bo$o4bobo4bo$o4bobo4bo$2b3o3b3o2$2b3o3b3o$o4bobo4bo$o4bobo4bo$o4bobo4bo2$2b3o3b3o!
classic glider          bo$2bo$3o!
classic lwss            o2bo$4bo$o3bo$b4o!
classic r-pentomino     b2o$2o$bo!
classic diehard         6bo$2o$bo3b3o!
classic acorn           bo$3bo$2o2b3o!
classic gosper-gun      24bo$22bobo$12b2o6b2o12b2o$11bo3bo4b2o12b2o$2o8bo5bo3b2o$2o8bo3bob2o4bobo$10bo5bo7bo$11bo3bo$12b2o!

;wordlists
