\ From characters to tokens. Whatever stands in parentheses, brackets or braces becomes one token,
\ and a list of tokens starts with the rightmost.

require scanner.fs
require apl/runtime/exports.fs

wordlists: arrays array/lists apl-translator apl/read/

defer more-source  ( -- c-addr u true | false )   \ More source, for what is still open.
false value whole-text?                          \ Then there is no more.
0 value names                                    \ of the dfn being read

: start-text  ( chars line file u -- )
  /script record to script  keep script >file 2!  script >line !
  0 to position  0 to token-start  /names record to names  true to whole-text?  set-script-text ;

: start-script  { text u line file length -- }  text u decoded line file length start-text  false to whole-text? ;

: extend-script  ( -- f )
  whole-text? if  false exit  then
  more-source dup if
    >r decoded  line-feed >character  script >text @  3 >a flat  set-script-text  r>
  then ;

: unpaired  ( position -- )
  to token-start  token-start 1+ to position
  s" unpaired " ['] noop token-text joined  #syntax misread ;

\ Inside what was opened there, the end of a line is not the end.
: go-on  ( opened -- )  this end-of-text = if  extend-script 0= if  dup unpaired  then  then  drop ;

: separator?  ( -- f )  '⋄' skip? dup 0= if  drop line-feed skip?  then ;

defer token  ( -- node )

: ends-phrase?  ( -- f )
  this { char }
  line-end?  char '⋄' = or  char ':' = or  char ';' = or  char ')' = or  char ']' = or  char '}' = or ;

: note-targets  { tokens -- }   \ These stand before an arrow.
  tokens 0= if  exit  then
  tokens head #parentheses kind? if  tokens head parentheses>tokens recurse exit  then
  tokens head system-name? if  tokens head name>symbol names >assigned enrol  then
  tokens head dup system-name? swap identifier? or if  tokens tail recurse  then ;

: phrase  ( -- tokens )
  0 begin  skip-spaces ends-phrase? 0= while
    token  dup #arrow kind? if  over note-targets  then  swap cons
  repeat ;

: stray  ( -- )
  position to token-start
  ':' skip? if
    this letter? if  s" a control structure or a label is out of place here" #syntax misread  then
    s" a guard belongs in a dfn, after a condition" #syntax misread
  then
  ';' skip? if  s" a semicolon belongs inside brackets" #syntax misread  then
  position unpaired ;

: close  { opened char -- }
  char skip? if  exit  then
  line-end? this '⋄' = or if  opened unpaired  then  stray ;


\ Parentheses and brackets. With a ⋄ or a new line inside, they are array notation. So that a missing
\ bracket does not swallow the lines that follow, only data may stand before the first new line.

: datum?  ( token -- f )  dup constant?  over #parentheses kind? or  swap #notation kind? or ;

: notation-ahead?  ( tokens -- f )  ['] datum? every? line-end? and  this '⋄' = or ;

: notation  { tokens opened closer joiner -- node }
  0 tokens begin  ?dup if  swap cons  then  opened go-on  separator? while  phrase  repeat
  reversed  this ':' = if  position to token-start  s" namespaces are not supported" #nonce misread  then
  opened closer close  joiner 0 #notation #unparsed node ;

: member-name?  ( tokens -- f )  dup length 1 =  this ':' = and if  head identifier?  else  drop false  then ;

: parentheses  ( -- node )
  position step  phrase { opened tokens }
  tokens notation-ahead? tokens member-name? or if  tokens opened ')' ['] noop notation exit  then
  opened ')' close  tokens #parentheses #unparsed leaf ;

: brackets  ( -- node )
  position step  phrase { opened tokens }
  tokens notation-ahead? if  tokens opened ']' ['] stack-up notation exit  then
  tokens 0 cons  begin  ';' skip? while  phrase swap cons  repeat
  opened ']' close  #brackets #unparsed leaf ;


\ Dfns.

: read-statement  ( -- statement )
  phrase  this ':' <> if  0 swap false statement exit  then
  position  step  ':' skip? { colon traps? }
  traps? if  ':: names >own enrol  then
  dup 0= if  colon to position  stray  then  phrase traps? statement ;

: read-statements  { opened -- statements }
  0 begin
    read-statement  dup body over guard or if  swap cons  else  drop  then  opened go-on
  separator? 0= until
  opened '}' close  reversed ;

: dfn-class  ( dfn -- class )
  dup '⍵⍵ mentions? if  drop #dyadic-operator exit  then
  '⍺⍺ mentions? if  #monadic-operator  else  #function  then ;

: pass-names-out  ( inner-names -- )
  dup >own @ swap >inner @  2 0 do  [: names >inner enrol ;] for-all  loop ;

\ Read a dfn whose opening brace is at the position given.
: dfn-from  ( opened -- node )
  names { outer }  /names record to names
  read-statements  names 0 #dfn #function node
  names  outer to names  pass-names-out
  dup dfn-class classed ;

: name-token  ( -- node )
  this check-decoded  read-name  dup names >own enrol  #name #unparsed leaf ;

:noname  ( -- node )
  position { start }  start to token-start
  number-ahead? if  read-number constant-node  else
    this case
      quote of  read-string constant-node  endof
      '('   of  parentheses  endof
      '['   of  brackets  endof
      '{'   of  step start dfn-from  endof
      '←'   of  step 0 #arrow #unparsed leaf  endof
      name-token swap
    endcase
  then  start since placed ; is token


\ Outside a function, a whole control structure is one token.

defer structure  ( -- node )
:noname  position to token-start  s" control structures are not supported here" #nonce misread ; is structure

: keyword-ahead?  ( -- f )  this ':' =  1 char-ahead letter? and ;

: top-phrase  ( -- tokens )  phrase  dup 0= keyword-ahead? and if  structure swap cons  then ;

\ The rest of the script, as a list of token lists: one for each statement, from the left.
: read-script  ( -- phrases )
  0 begin  top-phrase ?dup if  swap cons  then  separator? 0= until
  this end-of-text <> if  stray  then  reversed ;

;wordlists
