\ Text that was pasted from a page or a forum comes with tags, and with characters that cannot be seen.

require text.fs

wordlists: life-words

: one-of?  { c-addr u list size -- n }  \ The length of the item that the text starts with, or 0.
  list size  begin  first-word dup while
    c-addr u 2over starts? if  nip nip nip exit  then  2drop
  repeat  nip nip nip ;

\ No-break, figure, thin and ideographic spaces, and their like.
: odd-blank  ( c-addr u -- n )
  s\" \xC2\xA0 \xE2\x80\x82 \xE2\x80\x83 \xE2\x80\x87 \xE2\x80\x89 \xE2\x80\xAF \xE3\x80\x80" one-of? ;

\ The soft hyphen, characters of no width, marks of direction and of byte order, and tags for code.
: litter  { c-addr u -- n }
  c-addr u s\" \xC2\xAD \xE2\x80\x8B \xE2\x80\x8C \xE2\x80\x8D \xE2\x80\x8E \xE2\x80\x8F \xE2\x81\xA0 \xEF\xBB\xBF" one-of?
  c-addr u s" [code] [/code] <pre> </pre> <code> </code> ```rle ```text ```" one-of? or ;

\ The bytes with which any of those may start.
create suspects  256 allot   suspects 256 erase
:noname  s\" \xC2\xE2\xE3\xEF[<`" bounds do  true  i c@ suspects + c!  loop ; execute

: suspect?  ( char -- flag )  suspects + c@ ; inline

: unsuspected  { c-addr u -- end }
  c-addr u + c-addr ?do  i c@ suspect? if  i unloop exit  then  loop  c-addr u + ;

: first-byte  { c-addr u -- char n }  \ What the text starts with, and how many bytes stand for it.
  c-addr c@ suspect? if  c-addr u odd-blank ?dup if  bl swap exit  then then  c-addr c@ 1 ;

: unpasted  { c-addr u -- c-addr u' }  \ The text is changed where it is.
  c-addr u +  c-addr u unsuspected { end to-addr }
  end to-addr ?do
    i c@ suspect? if  i end i - litter  else  0  then
    ?dup 0= if  i end i - first-byte swap to-addr c!  to-addr 1+ to to-addr  then
  +loop  c-addr to-addr over - ;

;wordlists
