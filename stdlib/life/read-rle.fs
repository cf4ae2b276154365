\ Reading RLE: comments, a header such as "x = 3, y = 3, rule = B3/S23", then runs of cells.

require source.fs

life-words >order private

\ Comments.

\ #CXRLE Pos=x,y counts only before the first cell.
: read-position  ( c-addr u -- )
  s" Pos=" search 0=  blank-canvas? 0= or if  2drop exit  then
  4 /string first-word 2nip  ',' cut-at coordinate -rot coordinate
  to position  true to positioned? ;

\ #R gives a position in RLE and a rule in Life 1.05; only a rule has a slash or a letter.
: rule-comment?  ( c-addr u -- flag )
  first-word 2dup s" #r" same? 0= if  2drop 2drop false exit  then
  2drop  s\" \t +-0123456789" only? 0= ;

: read-comment  ( c-addr u -- )
  2dup s" #CXRLE" starts? if  read-position exit  then
  2dup rule-comment? if  2 /string declare-rule exit  then
  2dup s" !Rule:" starts? if  6 /string declare-rule exit  then
  2drop ;

: comment?  ( c-addr u -- flag )  initial s" #!" among? ;

: skip-comments  { xt -- }
  begin  more? while
    next-line trimmed  2dup comment? if  xt execute  else  nip if  unread-line exit  then  then
  repeat ;

\ The header.

false value header?
0 0 2value declared-size

: bad-header  ( -- )  say" the header should read like x = 3, y = 3, rule = B3/S23" refuse ;

: past  { c-addr u name size -- c-addr' u' }
  c-addr u -blanks  2dup name size starts? 0= if  bad-header  then  size /string -blanks ;

: header-side  ( c-addr u name u -- rest u' n )
  past s" =" past  ['] decimal? span  dup 0= if  bad-header  then  coordinate >r
  -blanks  2dup initial ',' = if  1 /string -blanks  then  r> ;

: header-line?  ( c-addr u -- flag )
  -blanks 2dup initial 'x' <> if  2drop false exit  then  1 /string -blanks initial '=' = ;

: read-header  ( -- )
  next-line  2dup header-line? to header?
  header? 0= if  2drop unread-line  0 0 to declared-size exit  then
  s" x" header-side -rot  s" y" header-side -rot
  dup if  s" rule" past s" =" past declare-rule  else  2drop  then
  2dup to declared-size
  2dup min if  0 0 placed 2swap cover  else  2drop  then ;

\ The runs. Each character has its action in a table.

0 value pen-x   0 value pen-y
0 value repeats  \ The count before a tag, or 0.
false value finished?

: last-read  ( -- addr )  cursor 1- ; inline
: blame  ( -- )  last-read to culprit ; inline
: run-length  ( -- n )  repeats 1 max  0 to repeats ; inline

16777216 constant longest-live-run  \ Each 32 live cells take memory, however short their count is.

: too-far  ( -- )  blame  say" a count leads beyond " say-plane refuse ;
: further  ( n -- n' )  run-length +  dup largest-number > if  too-far  then ;

: on-digit  ( -- )
  repeats largest-number 10 / > if  too-far  then
  repeats 10 *  last-read c@ '0' - +  dup to repeats
  0= if  blame  say" a count starts with 0" refuse  then ;

: on-dead  ( -- )  pen-x further to pen-x ;
: on-row  ( -- )  pen-y further to pen-y  0 to pen-x ;

: on-live  ( -- )
  blame  repeats longest-live-run > if
    say" a run has at most " longest-live-run say# say"  live cells, not " repeats say# refuse
  then
  pen-x pen-y run-length  dup pen-x + to pen-x  paint ;

: on-end  ( -- )  blame  true to finished?  text-end to cursor ;
: on-stray  ( -- )  last-read stray say"  among the runs" refuse ;
: on-state  ( -- )  last-read stray say" : only two states, b and o, are supported" refuse ;

: on-comment  ( -- )
  last-read 1- c@ break? 0= if  on-stray  then
  last-read to cursor  next-line read-comment ;

create actions  256 cells allot

: acts  ( xt c-addr u -- )  bounds do  dup  i c@ cells actions + !  loop drop ;

:noname  256 0 do  ['] on-stray  i cells actions + !  loop ; execute
' on-digit    s" 0123456789" acts
' on-dead     s" b." acts
' on-live     s" oA" acts
' on-row      s" $" acts
' on-end      s" !" acts
' on-comment  s" #" acts
' on-state    s" BCDEFGHIJKLMNOPQRSTUVWX" acts
' noop        s\" \t\n\r " acts

: read-runs  ( -- )
  0 to pen-x  0 to pen-y  0 to repeats  false to finished?
  begin  more? while  cursor  dup 1+ to cursor  c@ cells actions + @ execute  repeat ;

: check-ending  ( -- )
  finished? 0= if  blame  then
  repeats if  say" the count " repeats say# say"  has nothing to repeat" refuse  then
  finished? if  exit  then
  header? 0= pen-y 0= and if  say" these runs have no header, no $ and no closing !" refuse  then
  pen-y  pen-x 0<> -  declared-size nip < if
    say" the file is cut short: it ends without ! in row " pen-y 1+ say#
    say"  of " declared-size nip say# refuse
  then ;

: read-rle  ( -- )  ['] read-comment skip-comments  read-header  read-runs  check-ending ;

previous public
