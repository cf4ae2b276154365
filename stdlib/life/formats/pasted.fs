\ Text that was pasted from a page or a forum comes with tags, and with characters that cannot be seen.

require life/common/exports.fs

wordlists: life/common/ life/ life/formats/

: one-of?  { c-addr u list size -- n }  \ The length of the item that the text starts with, or 0.
  list size  begin  split-word dup while
    c-addr u 2over starts? if  nip nip nip exit  then  2drop
  repeat  nip nip nip ;

\ No-break, figure, thin and ideographic spaces, and their like.
: odd-blank  ( c-addr u -- n )  s\" \u00A0 \u2002 \u2003 \u2007 \u2009 \u202F \u3000" one-of? ;

\ The soft hyphen, characters of no width, and marks of direction and of byte order.
: invisible  ( c-addr u -- n )  s\" \u00AD \u200B \u200C \u200D \u200E \u200F \u2060 \uFEFF" one-of? ;

: code-tag  ( c-addr u -- n )  s" [code] [/code] <pre> </pre> <code> </code> ```rle ```text ```" one-of? ;
: litter  ( c-addr u -- n )  2dup invisible -rot code-tag or ;

\ The bytes with which any of those may start.
create suspects  256 allot   suspects 256 erase
:noname  s\" \xC2\xE2\xE3\xEF[<`" bounds do  true  i c@ suspects + c!  loop ; execute

: suspect?  ( char -- flag )  suspects + c@ ; inline

: unsuspected  { c-addr u -- c-addr u' }
  c-addr u + c-addr ?do  i c@ suspect? if  c-addr i over - unloop exit  then  loop  c-addr u ;

0 value clean-end  \ Of the text that is done with.

: pass-on  ( c-addr u -- )  clean-end swap  dup clean-end + to clean-end  move ;
: pass-unsuspected  ( c-addr u -- c-addr' u' )  2dup unsuspected  2dup pass-on  nip /string ;

: clean-suspect  { c-addr u -- n }  \ Gives the bytes that it has dealt with.
  c-addr u litter ?dup if  exit  then
  c-addr u odd-blank ?dup if  s"  " pass-on  else  c-addr 1 pass-on  1  then ;

: unpasted  { c-addr u -- c-addr u' }  \ The text is changed where it is.
  c-addr to clean-end
  c-addr u  begin  pass-unsuspected dup while  2dup clean-suspect /string  repeat 2drop
  c-addr clean-end over - ;

;wordlists
