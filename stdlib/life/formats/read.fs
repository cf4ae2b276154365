\ Telling the format of a text from its content, and reading it.

require read-rle.fs
require read-lines.fs
require read-mcell.fs
require read-apgcode.fs
require read-macrocell.fs

wordlists: life/common/ life/ life/formats/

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

: note-heading  { c-addr u -- }
  c-addr u s" #MCell" starts? if  ['] read-mcell to announced  then
  c-addr u s" #Life 1.06" starts? if  ['] read-life106 to announced  then
  c-addr u s" #Life 1.05" starts? if  ['] read-life105 to announced  then
  c-addr u block-start? if  true to blocks?  then
  c-addr u check-signature ;

: picture-reader  ( -- xt )  blocks? if  ['] read-life105  else  ['] read-plaintext  then ;

: bare-runs?  { c-addr u -- flag }  \ Is this line RLE without a header?
  c-addr u s" bo$!" any?  c-addr u first-char s" 0123456789boa.$" among? and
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
    take-line trimmed { c-addr u }
    c-addr u hash-row? if  widest u max to widest  c-addr u s" ." any? dotted? or to dotted?  else
      c-addr u comment? 0= if  false exit  then  c-addr c@ '#' = commented? or to commented?
    then
  repeat  widest 1 >  dotted? commented? 0= or and ;

: recognise  ( -- reader )
  drawn-in-hashes? to hash-marks?  rewind
  0 to announced  false to blocks?  ['] note-heading skip-comments
  hash-marks? announced 0= and if  picture-reader exit  then
  more? if  take-line trimmed  else  0 0  then  reader-for ;

: read-any-format  ( -- tree )
  text-start text-end over - [: bl <= ;] skip-while s" [M2]" starts? if  read-macrocell exit  then
  recognise  rewind execute  finish-draft ;

;wordlists
