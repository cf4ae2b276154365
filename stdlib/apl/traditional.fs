\ Traditional functions, and the system functions that make, show, list and remove the session's names.

require traditional/exports.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator

: text-lines  ( text -- lines )   \ From a matrix, a vector of lines, or one line.
  dup rank 2 = if  characters split exit  then
  checked-vector nest ravel  [: checked-vector characters ;] map ;

: unlined  ( lines -- chars )  [: line-feed >character swap join ;] map flat  1 swap drop-items as-text ;

: symbol-text  ( symbol -- chars )  spelling string>array ;


\ ⎕FX gives the name, or else the number of the line at fault.

: named-dfn?  ( tokens -- f )
  dup length 3 = if  pop #dfn kind?  swap pop #arrow kind?  swap head identifier?  and and  else  drop false  then ;

: fix-text  ( -- symbol )
  skip-spaces  '∇' skip? drop  position phrase { start tokens }
  tokens named-dfn? 0= if  start to position  fix-function exit  then
  tokens session run-phrase drop  tokens reversed head name>symbol ;

: without-last-del  { lines -- lines' }
  lines last-item bl >character without  s" ∇" string>array match? if  -1 lines drop-items  else  lines  then ;

: fix  ( ⍵ -- r )
  text-lines  dup empty? if  domain-error  then  without-last-del unlined read-text
  ['] fix-text catch ?dup 0= if  symbol-text shy exit  then
  dup #syntax <> if  throw  then  drop  origin loud ;


\ The others take a name, a matrix of names or a vector of them.

: name-symbol  ( chars -- symbol|0 )  the-name  dup identifier? if  name>symbol  else  drop 0  then ;

: for-names  { ⍵ xt -- r }  ⍵ nested? ⍵ rank 2 = or if  ⍵ text-lines xt map  else  ⍵ xt execute  then ;

: expunge  ( ⍵ -- r )  [: name-symbol dup if  0 swap define  1  then ;] for-names shy ;

: shadow  ( ⍵ -- r )
  dup rank 2 < over nested? 0= and if  ravel  dup bl >character unequal swap partition-by  then
  [: name-symbol  dup 0<> attempts and if  hide-name 1  else  drop 0  then ;] for-names shy ;

: without-first-del  { chars -- chars' }
  chars bl >character equal 0 find-items { start }
  chars start item '∇' >character = if  chars start 1+ behind  else  chars  then ;

: source-text  { symbol -- chars }
  symbol >meaning @ { node }
  node #dfn kind? node #traditional kind? or 0= if  0 blanks exit  then
  node node-place  dup script-text  over >from @  rot >to @ over -  slice
  node #dfn kind? if  symbol symbol-text '←' >character rot  3 strand flat  else  without-first-del  then ;

: source-lines  ( ⍵ -- lines )
  name-symbol  dup if  source-text  else  blanks  then
  dup empty? if  enclose 0 swap reshape  else  line-feed >character join split-lines  then ;

: listing  ( ⍵ -- chars )
  source-lines  dup empty? if  drop 0 blanks exit  then  { lines }
  s"     ∇" string>array lines first join
  lines size 1 ?do
    6  s" [" i decimal-text joined s" ]" joined string>array  take  lines i item join
  loop
  s"     ∇" string>array  lines size 1+ strand  [: line-feed >character join ;] map flat ;

: source-matrix  ( ⍵ -- matrix )  source-lines mixed ;

: listed?  { symbol classes -- f }
  symbol >meaning @ dup if
    classes over class-number contains  classes rot exact-class contains  or
  then ;

: name-list  ( ⍵ -- names )   \ A vector if a class is negative, and else a matrix.
  checked-vector numbers  dup magnitude  0 { ⍵ classes found }
  #buckets 0 do
    symbol-buckets i cells + @ begin ?dup while  pop  dup classes listed? if  found cons to found  else  drop  then  repeat
  loop
  found ['] symbol-text reversed-vector  0 blanks enclose fill-like  dup false grade gather
  ⍵ 0 join least 0 less 0= if  mixed  then ;

\                 monadic        dyadic
function: ⎕FX     fix            -        or-shy
function: ⎕EX     expunge        -        or-shy
function: ⎕SHADOW shadow         -        or-shy
function: ⎕NR     source-lines   -
function: ⎕CR     source-matrix  -
function: ⎕VR     listing        -
function: ⎕NL     name-list      -

;wordlists
