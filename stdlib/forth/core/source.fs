\ Moving about in the input source, conditional compilation, and lines of text in and out.

: save-input  ( -- x1 ... xn n )  \ Describe the place in the input source.
  >in @ line-number @ line-position @ blk @ source-id 5 ;

private

defer return-to-block  ( u -- )  \ Make a block the input source again.
' drop is return-to-block

: return-to-line  { number position -- failed? }
  source-id 0> 0= if  number line-number @ <> exit  then
  number line-number @ =  source nip and if false exit then
  position 0 source-id reposition-file if true exit then
  refill 0=  number line-number ! ;

public

: restore-input  ( x1 ... xn n -- failed? )  \ Go back to a place that `save-input` described.
  dup 5 <> if  0 ?do drop loop  true exit  then  drop { offset number position block id }
  id source-id <> if true exit then
  block if  block return-to-block false  else  number position return-to-line  then
  dup 0= if  offset >in !  then ;

: [defined]  ( "name" -- flag )  \ Tell whether a word exists.
  parse-name find-name 0<> ; immediate
: [undefined]  ( "name" -- flag )  \ Tell whether a word is missing.
  postpone [defined] 0= ; immediate

private

: any-word  ( -- c-addr u )  \ The next word, from this line or a later one.
  begin  parse-name dup 0=  while
    another-line? 0= if  source-id 0> #open-conditional and throw  2drop s" [then]" exit  then  2drop
  repeat ;
: among-words?  { c-addr u words length -- flag }  \ Is the text one of these words, which have blanks between them?
  words length  begin  skip-blanks dup  while
    2dup word-length  2 pick over c-addr u word= if  drop 2drop true exit  then  /string
  repeat  nip ;
: bracketed?  ( c-addr u words length -- flag )  3 pick c@ '[' = if  among-words?  else  2drop 2drop false  then ;

public

: [else]  ( -- )  \ Skip to the matching `[then]`.
  1 { level }
  begin  any-word
    2dup s" [if] [ifdef] [ifundef]" bracketed? if  level 1+ to level  then
    2dup s" [then] [endif]" bracketed? if  level 1- to level  then
    s" [else]" word=  level 1 = and  level 0= or
  until ; immediate
: [if]  ( flag -- )  \ Unless the flag is true, skip to the matching `[else]` or `[then]`.
  0= if postpone [else] then ; immediate
: [then]  ( -- )  \ End an `[if]`.
  ; immediate
: #!  ( "text" -- )  \ Skip the line that makes a script executable.
  postpone \ ; immediate

: write-line  { c-addr u fileid -- ior }  \ Write a string and a line end.
  c-addr u fileid write-file ?dup 0= if  s\" \n" fileid write-file  then ;
stdin value infile-id  ( -- fileid )  \ The file that `key` and `accept` read.

private

64 buffer: passed-over
: skip-line  ( -- )  begin  passed-over 64 infile-id read-line throw drop  64 <  until ;

public

: accept  ( c-addr u -- u2 )  \ Read a line of input, and keep at most u bytes of it.
  tuck infile-id read-line throw drop  tuck = if skip-line then ;
