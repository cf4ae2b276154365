\ Reading the formats that have a row or a cell on each line: plaintext, grid, Life 1.05 and 1.06.

require read-rle.fs

wordlists: life/common/ life/ life/formats/

0 value margin-x  \ Where the rows of a Life 1.05 block start.

: home  ( -- )  0 to margin-x  0 to pen-y ;
: second-pattern  ( -- )  say" a second pattern starts here" refuse ;
: next-row  ( -- )  pen-y 1+ to pen-y ;

: cover-row  ( width -- )  0 pen-y from-position rot 1 declare-box ;

\ In a picture that has no other mark, # is a live cell, and a row may start with it.
false value hash-marks?

: hash-row?  ( c-addr u -- flag )  trimmed s" .# " only? ;

: remark?  { c-addr u -- flag }
  c-addr u -blanks comment?  hash-marks? if  c-addr u hash-row? 0= and  then ;

: each-line  { on-comment on-line -- }
  home  begin  more? while
    take-line  2dup remark? if  trimmed on-comment  else  on-line  then  execute
  repeat ;

\ Plaintext: a picture in . and O.

: live-marks  ( -- c-addr u )  hash-marks? if  s" #"  else  s" *OoXx@"  then ;
: picture-row?  ( c-addr u -- flag )  s" .O*oXx#@ " only? ;

: check-mark  ( addr -- )
  dup c@ live-marks among? if  drop  else  stray say"  in a row of . and O" refuse  then ;

: marked-bits  { c-addr u dead -- bits }
  0  u 0 do  c-addr i + c@ dead <> if  c-addr i + check-mark  1 i lshift or  then  loop ;

\ The dead cells are dots, or else blanks. Blanks before the first dot are dead too.
: paint-picture  { c-addr u -- }
  c-addr u '.' scan nip if  '.'  else  bl  then { dead }
  u  c-addr u -blanks nip u swap -  ?do
    c-addr i +  u i - leaf-side min  dead marked-bits  margin-x i + pen-y paint-live
  leaf-side +loop ;

: plaintext-line  ( c-addr u -- )
  -trailing-blanks  dup 0= if  2drop  pen-y if  next-row  then  exit  then
  dup cover-row  paint-picture  next-row ;

: block-start?  ( c-addr u -- flag )  split-word 2nip s" #P" same? ;

: plaintext-comment  { c-addr u -- }
  c-addr u hash-row?  u 1 > and  c-addr u s" ." any? pen-y or and if
    say" this line could be a row or a comment: # is a live cell only where no other mark is" refuse
  then
  c-addr u s" !Name:" starts?  c-addr u s" !Generation" starts? or  c-addr u block-start? or
  pen-y and if  second-pattern  then
  c-addr u read-comment ;

: read-plaintext  ( -- )  ['] plaintext-comment ['] plaintext-line each-line ;

\ Life 1.05: blocks of such pictures, each placed by #P x y.

: start-block  ( c-addr u -- )
  2 /string trimmed  dup if  coordinates  else  2drop 0 0  then  to pen-y  to margin-x ;

: block-comment  ( c-addr u -- )
  2dup block-start? if  start-block exit  then
  2dup s" #N" same? if  2drop s" B3/S23" declare-rule  else  read-comment  then ;

: block-line  ( c-addr u -- )  -trailing-blanks dup if  paint-picture next-row  else  2drop  then ;
: read-life105  ( -- )  ['] block-comment ['] block-line each-line ;

\ Life 1.06: the coordinates of one live cell on each line.

: pair-line  ( c-addr u -- )  trimmed dup if  coordinates 1 1 paint  else  2drop  then ;

: pair-comment  ( c-addr u -- )
  2dup s" #Life" starts?  pen-y and if  second-pattern  then
  read-comment ;

: read-life106  ( -- )  ['] pair-comment  [: pair-line  true to pen-y ;] each-line ;

\ Grid: rows of states, set apart by blanks.

0 value grid-width
false value grid-ended?

: bad-cell  ( c-addr u -- )
  pattern-states 2 = if  say" a cell of a grid is 0 or 1, not "  else  say" a cell of a grid is a state, not "  then
  say-quoted refuse ;

: grid-row?  ( c-addr u -- flag )  pattern-states 2 = if  s\" 01 \t"  else  s\" 0123456789 \t"  then  only? ;

: >state  { c-addr u -- n }  \ It is negative for what is no plain number.
  c-addr c@ '0' - { digit }
  u 1 = digit 10 u< and if  digit exit  then
  digit if  c-addr u >natural if  exit  then then  -1 ;

: grid-cell  ( c-addr u -- state )  2dup >state  dup pattern-states u< if  nip nip  else  drop bad-cell  then ;

: cell-length  { c-addr end -- n }
  c-addr  begin  1+  dup end < while  dup c@ blank-char? until then  c-addr - ;

: grid-row  { c-addr u -- width }
  c-addr u + { end }
  0  end c-addr do
    i c@ blank-char? if  1  else
      i end cell-length { length }
      dup pen-y 1  i length grid-cell paint  1+  length
    then
  +loop ;

: grid-line  ( c-addr u -- )
  trimmed dup 0= if  2drop  pen-y 0<> to grid-ended?  exit  then
  grid-ended? if  second-pattern  then
  grid-row  pen-y 0= if  dup to grid-width  then
  dup grid-width <> if
    say" this row has " say# say"  cells, and the first has " grid-width say# refuse
  then
  cover-row next-row ;

: read-grid  ( -- )  false to grid-ended?  ['] read-comment ['] grid-line each-line ;

;wordlists
