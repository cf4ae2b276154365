\ Reading the lines that start with # or !. Some give a position, a rule or a grid, and the others are notes.

require pattern.fs

wordlists: life/common/ life/ life/formats/

\ #CXRLE Pos=x,y Gen=n counts only before the first cell.

: value-of  { c-addr u key size -- c-addr' u' flag }
  c-addr u key size search >r  size r@ and /string split-word 2nip r> ;

: read-generation  ( c-addr u -- )
  2dup digits?  over 1 37 within and 0= if
    say" the generation " say-quoted say"  is not a whole number of at most 36 digits" refuse
  then
  0 0 2swap >number 2drop pattern to pattern-generation ;

: read-extension  { c-addr u -- }
  pattern painted? if  exit  then
  c-addr u s" Pos=" value-of if
    ',' cut-at coordinate -rot coordinate  pattern to pattern-position  true pattern to positioned?
  else  2drop  then
  c-addr u s" Gen=" value-of if  read-generation  else  2drop  then ;

\ #R gives a position in RLE and a rule in Life 1.05; only a rule has a slash or a letter.
: rule-comment?  ( c-addr u -- flag )
  split-word 2dup s" #r" same? 0= if  2drop 2drop false exit  then
  2drop  s\" \t +-0123456789" only? 0= ;

\ Formats that have no place for a grid get a line of their own. Their coordinates start at its corner.
: own-grid?  ( c-addr u -- flag )  1 /string s" Edges: " starts? ;

: read-own-grid  ( c-addr u -- )
  pattern-grid bounded? if  2drop  else  parse-grid set-pattern-grid  0 0 start-grid-at  then ;

: after-blank  ( c-addr u -- c-addr' u' )  bl skip-char? drop ;

: read-note  ( c-addr u -- )
  2dup s" !Name:" starts? if  6 /string trimmed 'N' add-note exit  then
  2dup s" !Author:" starts? if  8 /string trimmed 'O' add-note exit  then
  2dup split-word 2nip { c-addr u key size }
  size 2 =  key c@ '#' = and  key 1+ c@ toupper and { kind }
  kind s" PR" among? if  exit  then
  kind s" NOCD" among? if  c-addr u 2 /string  else  c-addr u 1 /string  then  after-blank
  kind s" NO" among? if  kind  else  'C'  then  add-note ;

: heading?  ( c-addr u -- flag )  2dup s" #Life" starts?  -rot s" !Generation " starts? or ;

: read-comment  ( c-addr u -- )
  2dup s" #CXRLE" starts? if  read-extension exit  then
  2dup rule-comment? if  2 /string declare-rule exit  then
  2dup s" !Rule:" starts? if  6 /string declare-rule exit  then
  2dup own-grid? if  7 /string read-own-grid exit  then
  2dup heading? if  2drop  else  read-note  then ;

: comment?  ( c-addr u -- flag )  if  c@  dup '#' =  swap '!' = or  else  drop false  then ;

: skip-comments  { xt -- }
  begin  more? while
    take-line trimmed  2dup comment? if  xt execute  else  nip if  unread-line exit  then  then
  repeat ;

;wordlists
