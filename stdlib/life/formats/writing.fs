\ What the writers share: the checks that a format can hold a world, and the lines that several of them have.
\ A writer adds a whole file to the output. It checks before it adds anything.

require notes.fs

wordlists: life/common/ life/ life/formats/

20000000 constant longest-list  \ Of live cells, if their box is larger than a board.

: listable?  { world -- flag }
  world world-box 2nip too-large? 0=  world world-population longest-list 0 d> 0= or ;

: refuse-format  ( world -- )
  say" ; use --format " listable? if  say" rle, "  then  say" mc, png or population" refuse ;

: check-listable  { world -- }
  world listable? if  exit  then
  say" the pattern has " world world-population long-numeral say say"  live cells, too many to list"
  world refuse-format ;

: check-two-states  { world -- }
  world world-states 2 > if  say" this format cannot hold more than two states" world refuse-format  then ;

: all-cells  { world -- board }
  world world-box  2dup too-large? if
    say" the pattern is " say-size say" , too large to write every cell" world refuse-format
  then  world cells-in ;

: put-count  ( n -- )  dup 10 < if  '0' + put-char  else  put#  then ;
: put-population  ( world -- )  world-population long-numeral put ;

: put-rule  { world -- }
  world world-rule rule-name put  world world-grid bounded? if  ':' put-char world world-grid grid-suffix put  then ;

: put-note  ( c-addr u kind -- )  '#' put-char put-char  dup if  bl put-char  then  put end-line ;
: put-notes  ( world -- )  ['] put-note swap each-note ;

;wordlists
