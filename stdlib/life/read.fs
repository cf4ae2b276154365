\ From a name to a tree: find the text, unpack it, and tell its format from its content.

require read-rle.fs
require read-lines.fs
require read-mcell.fs
require read-apgcode.fs
require macrocell.fs
require pasted.fs
require classics.fs

wordlists: internal life-words

import gunzip  ( addr len limit -- addr' len' flag )

\ Finding the text.

600 megabyte * constant longest-text  \ Room for a grid of the largest board.

: refuse-ior  ( ior -- )  say-error refuse ;

: enlarged  ( addr len -- addr' )
  dup longest-text > if  say" the input is longer than 600 MiB" refuse  then  resize throw ;

65536 constant gulp

: read-stdin  ( -- addr len )
  gulp allocate throw  gulp 0 { buffer room len }
  begin  buffer len +  room len -  stdin read-file ?dup if  refuse-ior  then  ?dup while
    len + to len
    len room = if  room 3 * 2/ to room  buffer room enlarged to buffer  then
  repeat  buffer len ;

: fetch  { name u -- addr len }
  name u s" -" same? if  read-stdin exit  then
  name u read-source { ior }  ior 0= if  exit  then  2drop
  name u classics stands-for if  save-mem exit  then
  name u apgcode? if  name u save-mem exit  then
  ior say-error
  name u s" ./" any? 0= if  say" , and no built-in pattern has that name (see --help)"  then
  refuse ;

: unpacked  { addr len -- addr' len' }
  addr len s\" \x1f\x8b" starts? 0= if  addr len exit  then
  addr len longest-text gunzip  addr free throw
  0= if  say" cannot unpack the gzip data: " say refuse  then ;

: decoded  ( addr len -- addr' len' )  over >r decode-text r> free throw ;

\ Telling the format.

: say-formats  ( -- )  say" RLE, macrocell, MCell, plaintext, Life 1.05 or 1.06, a grid or an apgcode" ;

: other-format  { c-addr u magic size name length -- c-addr u }
  c-addr u magic size starts? if
    say" this is " name length say say" ; the pattern must be " say-formats refuse
  then  c-addr u ;

: check-signature  ( c-addr u -- )
  s\" PK\x03\x04"  s" a zip archive" other-format
  s\" \x89PNG"     s" a PNG picture" other-format
  s" GIF8"         s" a GIF picture" other-format
  s" <"            s" a web page" other-format  2drop ;

0 value announced  \ The reader that a comment has called for, or 0.
false value blocks?

: heed  { c-addr u -- }
  c-addr u s" #MCell" starts? if  ['] read-mcell to announced  then
  c-addr u s" #Life 1.06" starts? if  ['] read-life106 to announced  then
  c-addr u s" #Life 1.05" starts? if  ['] read-life105 to announced  then
  c-addr u block-start? if  true to blocks?  then
  c-addr u check-signature ;

: picture-reader  ( -- xt )  blocks? if  ['] read-life105  else  ['] read-plaintext  then ;

: bare-runs?  { c-addr u -- flag }  \ Is this line RLE without a header?
  c-addr u s" bo$!" any?  c-addr u initial s" 0123456789boa.$" among? and
  c-addr u '!' cut-at 2nip s\" 0123456789boA.$ \t" only? and ;

: reader-for  { c-addr u -- xt }
  c-addr u header-line? if  ['] read-rle exit  then
  announced if  announced exit  then
  u 0= if  say" there is no pattern: the file is empty, or holds only comments" refuse  then
  c-addr u apgcode? if  ['] read-apgcode exit  then
  c-addr u picture-row? if  picture-reader exit  then
  c-addr u grid-row? if  ['] read-grid exit  then
  c-addr u bare-runs? if  ['] read-rle exit  then
  c-addr u check-signature
  c-addr u say-quoted say"  is not the start of a pattern in " say-formats refuse ;

\ Is the text a picture in dots and #? One # alone is an empty comment, and among comments
\ so is a row of them.
: drawn-in-hashes?  ( -- flag )
  0 false false { widest dotted? commented? }
  begin  more? while
    next-line trimmed { c-addr u }
    c-addr u hash-row? if  widest u max to widest  c-addr u s" ." any? dotted? or to dotted?  else
      c-addr u comment? 0= if  false exit  then  c-addr c@ '#' = commented? or to commented?
    then
  repeat  widest 1 >  dotted? commented? 0= or and ;

: recognise  ( -- reader )
  drawn-in-hashes? to hash-marks?  rewind
  0 to announced  false to blocks?  ['] heed skip-comments
  hash-marks? announced 0= and if  picture-reader exit  then
  more? if  next-line trimmed  else  0 0  then  reader-for ;

\ While a file is being read, a refusal is about a place in it.

0 0 2value file-at-hand

: read-text  ( -- node level )
  blank-canvas start-draft
  text-start text-end over - [: bl <= ;] skip-while s" [M2]" starts? if  read-macrocell exit  then
  recognise  rewind execute  finish-draft ;

: read-pattern  ( name u -- node level )
  fetch unpacked decoded unpasted open-text
  ['] read-text catch  dup #no-memory = if  say" there is not enough memory for the pattern" refuse  then
  throw  warn-of-boundary  text-start free throw  0 0 open-text ;

;wordlists
