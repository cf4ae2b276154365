\ Records and lists. They live among the arrays, so the collector frees them.

require arrays.fs

wordlists: arrays array/lists

: record  ( bytes -- addr )  \ It starts as zeros.
  aligned cell / 1 max  new-vector data ;
: keep  ( c-addr u -- c-addr' u )  dup record swap  2dup 2>r move 2r> ;


\ Lists. The empty list is 0.

: cons  ( x list -- list' )  2 cells record  dup >r 2! r> ;
: head  ( list -- x )  cell+ @ ;
: tail  ( list -- list' )  @ ;
: pop   ( list -- list' x )  2@ swap ;
: push  ( x addr -- )  tuck @ cons swap ! ;

: length    ( list -- n )  0 swap  begin ?dup while  tail swap 1+ swap  repeat ;
: reversed  ( list -- list' )  0 swap  begin ?dup while  pop rot cons swap  repeat ;
: holds?    ( list x -- f )  >r  begin dup while  dup head r@ <> while  tail  repeat then  rdrop 0<> ;
: enrol     ( x addr -- )  2dup @ swap holds? if  2drop  else  push  then ;

: every?  { list xt -- f }
  list begin ?dup while  pop xt execute 0= if  drop false exit  then  repeat  true ;
: for-all  { list xt -- }
  begin list while  list head xt execute  list tail to list  repeat ;

: some?  { list xt -- f }
  list begin ?dup while  pop xt execute if  drop true exit  then  repeat  false ;
: mapped  { list xt -- list' }
  0  begin list while  list head xt execute swap cons  list tail to list  repeat  reversed ;

\ The results of xt on the members of a list, the last one first.
: reversed-vector  { list xt -- v }
  list length { n }  n new-vector { v }
  list  n 0 ?do  pop xt execute  v n i - 1- item!  loop  drop  v finish ;

;wordlists
