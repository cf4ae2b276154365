\ The line at hand, and parsing it.
\
\ The variables from >in to input-end describe the input source. They lie together, so that a
\ nested source can set them aside in one move.

public
8 scratch: >in  ( -- addr )  \ The variable that holds the offset of the next character to parse.
8 scratch: blk  ( -- addr )  \ The variable that holds the block being interpreted, or 0.
private
16 scratch: line           \ the text, as 2@ gives it
16 scratch: last-word      \ the last name parsed, for error reports
16 scratch: source-name    \ empty for a string
8 scratch: line-number
8 scratch: line-position   \ where the line starts in its file
8 scratch: line-block      \ the allocated block that holds a file's line
8 scratch: input-id
8 scratch: refiller        \ ( -- flag )
0 scratch: input-end

256 constant max-input-depth
32768 scratch: outer-inputs
8 scratch: input-depth

: /input  ( -- u )  input-end >in - ;
: outer-input  ( -- addr )  input-depth @ /input * outer-inputs + ;
: no-more  ( -- flag )  false ;
: set-line  ( c-addr u -- )  over 0 last-word 2!  line 2!  >in off ;

: push-input  ( c-addr u -- )  \ Set the input source aside, and parse a string instead.
  input-depth @ max-input-depth = #deep-sources and throw
  >in outer-input /input move  1 input-depth +!  >in /input erase
  set-line  -1 input-id !  ['] no-more refiller !  1 line-number ! ;
: pop-input  ( -- )
  line-block @ free drop  -1 input-depth +!  outer-input >in /input move ;

: read-next-line  ( fileid -- flag )
  line-block swap read-whole-line throw 0= if  drop false exit  then
  line-block @ swap set-line  1 line-number +!  true ;
: refill-from-file  ( -- flag )
  input-id @ file-position 2drop  input-id @ read-next-line  tuck if line-position ! else drop then ;
: another-line?  ( -- flag )  \ Like `refill`, but the last line stays, so that a report can show it.
  refiller @ execute ;

public

: source  ( -- c-addr u )  \ The line being interpreted.
  line 2@ ; inline
: source-id  ( -- 0 | -1 | fileid )  \ Where input comes from: the user, a string or a file.
  input-id @ ;
: refill  ( -- flag )  \ Read the next line of the input source, if there is one.
  another-line?  dup 0= source-id 0 >= and if  source drop 0 set-line  then ;

private

: unparsed  ( -- c-addr u )  source  >in @ over min 0 max /string ;
: parsed-to  ( addr -- )  \ Go on after the delimiter at addr.
  source >r - 1+ r> min >in ! ;
: word-length  { c-addr u -- n }
  u 0 ?do  c-addr i + c@ blank? if  i unloop exit  then  loop  u ;

public

: parse  ( char "text<char>" -- c-addr u )  \ Parse up to a delimiter.
  >r unparsed over swap r> scan drop  dup parsed-to  over - ;
: parse-name  ( "name" -- c-addr u )  \ Parse the next word of the line.
  unparsed skip-blanks  over swap word-length
  2dup + parsed-to  dup if 2dup last-word 2! then ;

private

\ What is never closed is reported where it was opened. A bookmark is five cells that say where.

: mark-source    ( mark -- addr )  ; inline
: mark-line      ( mark -- addr )  8 + ; inline
: mark-position  ( mark -- addr )  16 + ; inline   \ of the line in its file
: mark-word      ( mark -- addr )  24 + ; inline   \ an offset in the line and a length, as 2@ gives them

: bookmark!  { mark -- }
  source-id mark mark-source !  line-number @ mark mark-line !  line-position @ mark mark-position !
  last-word 2@ swap source drop - swap mark mark-word 2! ;
: return-to-bookmark  { mark -- }  \ Only a file can be read again.
  mark mark-source @ source-id <>  source-id 0> 0=  or if exit then
  mark mark-position @ 0 source-id reposition-file if exit then
  refill drop  mark mark-line @ line-number !  mark mark-word 2@ swap source drop + swap last-word 2! ;

: name-follows  ( "name" -- c-addr u )  parse-name  dup 0= #no-name and throw ;
: found  ( c-addr u -- nt )  2dup find-name ?dup if  nip nip  else  #undefined throw-about  then ;

\ What follows a word's name on its defining line is kept for `help`.

1000 constant max-help

: closer-of  ( char -- char' | 0 )  dup '(' = ')' and  swap '{' = '}' and  or ;
: after-effect  ( c-addr u -- c-addr' u' )  \ Leave out a stack comment, if the text starts with one.
  over c@ closer-of ?dup if  scan 1 /string 0 max  then ;
: dashes?  ( c-addr u -- flag )
  1- 0 max bounds ?do  i 2 s" --" str= if  true unloop exit  then  loop  false ;
: stack-comment  { c-addr u -- c-addr u' }  \ The whole one that the text starts with, or nothing.
  c-addr u after-effect drop c-addr - { length }
  c-addr  length u <=  c-addr length u min dashes? and  length and ;

\ To keep images small, the library leaves out what only `help` and `see` would show of its helpers.
defer users-source?  ( -- flag )
' false is users-source?

: help-text  ( -- c-addr u )  \ The rest of the line if it has a sentence, or else a user's stack comment.
  unparsed skip-blanks  dup 1 max-help within 0= if  drop 0 exit  then
  2dup after-effect skip-blanks s" \ " string-prefix? if exit then
  users-source? if  stack-comment  else  drop 0  then ;
