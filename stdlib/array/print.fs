\ Plain ways to look at an array from Forth.

require vocabulary.fs

wordlists: arrays array-helpers

: .simple  ( x -- )
  dup float? if  payload f@ f. exit  then
  dup complex? if  payload dup f@ f.  ." J "  float+ f@ f. exit  then
  dup character? 0= if  . exit  then
  character>  dup printable? 0= if  drop $FFFD  then  xemit space ;

public

: print  ( a -- )  \ Print an array in brackets: its shape, a bar and its items.
  dup simple? if  .simple exit  then  { a }
  ." ["  ['] . a shape iter  ." | "  a size 0 ?do  a i item recurse  loop  ." ] " ;

: .a  ( a -- )  \ Print the items of an array.
  ['] print swap iter ;

: show  ( a -- )  \ Print only the simple scalars, each row of a matrix on a new line.
  dup simple? if  .simple exit  then
  dup rank 1 > { ruled? }  ruled? if  rows  then  { a }
  a size 0 ?do  ruled? if  cr  then  a i item recurse  loop ;

;wordlists
