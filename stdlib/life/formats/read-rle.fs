\ Reading RLE: comments, a header such as "x = 3, y = 3, rule = B3/S23", then runs of cells.

require read-comments.fs

wordlists: life/common/ life/ life/formats/

\ The header.

false value header?
0 0 2value declared-size

: bad-header  ( -- )  say" the header should read like x = 3, y = 3, rule = B3/S23" refuse ;

: past  { c-addr u name size -- c-addr' u' }
  c-addr u -blanks  2dup name size starts? 0= if  bad-header  then  size /string -blanks ;

: header-side  ( c-addr u name u -- rest u' n )
  past s" =" past  ['] decimal? split-while  dup 0= if  bad-header  then  coordinate >r
  -blanks  2dup first-char ',' = if  1 /string -blanks  then  r> ;

: header-line?  ( c-addr u -- flag )
  -blanks 2dup first-char 'x' <> if  2drop false exit  then  1 /string -blanks first-char '=' = ;

\ Other programs add fields, before the rule or after it.
: next-field  ( c-addr u -- c-addr' u' )  2dup s" =" any? 0= if  bad-header  then  ',' cut-at 2drop -blanks ;

: without-fields  { c-addr u -- c-addr u' }
  c-addr  c-addr u '=' cut-at 2nip nip  dup u < if
    begin  dup while  2dup + c@ ',' <> while  1-  repeat then  dup 0= if  drop u  then
  then
  trimmed  2dup s" ," ends? + ;

: read-fields  ( c-addr u -- )
  begin  dup while
    2dup s" rule" starts? if  s" rule" past s" =" past without-fields declare-rule exit  then  next-field
  repeat 2drop ;

: read-header  ( -- )
  take-line  2dup header-line? to header?
  header? 0= if  2drop unread-line  0 0 to declared-size exit  then
  s" x" header-side -rot  s" y" header-side -rot
  read-fields
  2dup to declared-size
  2dup min if  0 0 from-position 2swap declare-box  else  2drop  then ;

\ The runs. Each character has its action in a table.

0 value pen-x   0 value pen-y
0 value repeats  \ The count before a tag, or 0.
false value finished?

: last-read  ( -- addr )  cursor 1- ; inline
: blame  ( -- )  last-read to error-at ; inline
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

: paint-run  { state -- }
  blame  repeats longest-live-run > if
    say" a run has at most " longest-live-run say# say"  live cells, not " repeats say# refuse
  then
  pen-x pen-y run-length  dup pen-x + to pen-x  state paint ;

\ Nearly all of a large file is runs of b and o with a count of at most one digit. They are gathered
\ as bits, by arithmetic and not by branches, which a processor could not foresee.

9 constant longest-short-run

: short-runs  ( -- bits width )
  cursor text-end 1- 0 0 { at end bits width }
  begin  at end <  width leaf-side longest-short-run - <= and while
    at c@ '1' - { more }  more longest-short-run u< { counted? }
    at counted? - { tag }  tag c@ 'o' = { live? }  more counted? and 1+ { n }
  live? tag c@ 'b' = or while
    n low-bits live? and width lshift bits or to bits  width n + to width  tag 1+ to at
  repeat then
  at to cursor  bits width ;

: paint-short-runs  ( -- )
  begin  short-runs ?dup while  blame  swap pen-x pen-y paint-live  pen-x + to pen-x  repeat drop ;

: on-b  ( -- )  on-dead paint-short-runs ;
: on-o  ( -- )  1 paint-run paint-short-runs ;

\ States 1 to 24 are A to X, and each further 24 have a small letter before that.

24 constant #state-letters

: letter-state  ( char -- state )  'A' - 1+ ;

: two-letter-state  { first-prefix -- state true | false }
  more? if  cursor c@ 'A' 'Y' within  else  false  then  dup 0= if  exit  then
  last-read c@ first-prefix - 1+ #state-letters *  cursor c@ letter-state +  cursor 1+ to cursor  swap ;

: on-letter  ( -- )  last-read c@ letter-state paint-run ;
: on-prefix  ( -- )  'p' two-letter-state 0= if  1  then  paint-run ;

: closing-note  ( c-addr u -- )
  dup 0= if  2drop exit  then  2dup comment? if  read-note  else  'C' add-note  then ;

: on-end  ( -- )
  true to finished?  0 to repeats  begin  more? while  take-line trimmed closing-note  repeat ;

: on-stray  ( -- )  last-read stray say"  among the runs" refuse ;

: on-comment  ( -- )
  last-read 1- c@ break? 0= if  on-stray  then
  last-read to cursor  take-line read-comment ;

create actions  256 cells allot

: acts  { xt c-addr u table -- }  c-addr u bounds do  xt  i c@ cells table + !  loop ;

:noname  256 0 do  ['] on-stray  i cells actions + !  loop ; execute
' on-digit    s" 0123456789" actions acts
' on-b        s" b" actions acts
' on-o        s" o" actions acts
' on-dead     s" ." actions acts
' on-letter   s" ABCDEFGHIJKLMNOPQRSTUVWX" actions acts
' on-prefix   s" pqrstuvwxy" actions acts
' on-row      s" $" actions acts
' on-end      s" !" actions acts
' on-comment  s" #" actions acts
' noop        s\" \t\n\r " actions acts

: home-pen  ( -- )  0 to pen-x  0 to pen-y  0 to repeats  false to finished? ;

: read-runs-to  { end table -- }
  begin  cursor end < while  cursor  dup 1+ to cursor  c@ cells table + @ execute  repeat ;

: check-ending  ( -- )
  finished? 0= if  blame  then
  repeats if  say" the count " repeats say# say"  has nothing to repeat" refuse  then
  finished? if  exit  then
  header? 0= pen-y 0= and if  say" these runs have no header, no $ and no closing !" refuse  then
  pen-y  pen-x 0<> -  declared-size nip < if
    say" the file is cut short: it ends without ! in row " pen-y 1+ say#
    say"  of " declared-size nip say# refuse
  then ;

\ Golly puts a pattern whose size is not given, or too large, in the corner of its grid.
: size-fits?  ( -- flag )
  declared-size { width height }  width height min 0>  width 1- height 1- pattern-grid inside? and ;

: read-rle  ( -- )
  ['] read-comment skip-comments  read-header  home-pen  text-end actions read-runs-to  check-ending
  header?  pattern positioned? 0= and  size-fits? 0= and if  0 0 start-grid-at  then ;

;wordlists
