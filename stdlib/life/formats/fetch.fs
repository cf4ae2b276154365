\ From a name to the text of a pattern: a file, stdin, a built-in pattern or an apgcode.

require read-apgcode.fs
require pasted.fs
require classics.fs

wordlists: internal life/common/ life/ life/formats/

import gunzip  ( addr len limit -- addr' len' flag )

600 megabyte * constant longest-text  \ Room for a grid of the largest board.

: refuse-ior  ( ior -- )  say-error refuse ;

: enlarged  ( addr len -- addr' )
  dup longest-text > if  say" the input is longer than 600 MiB" refuse  then  resize throw ;

65536 constant first-read

: read-stdin  ( -- addr len )
  first-read allocate throw  first-read 0 { buffer room len }
  begin  buffer len +  room len -  stdin read-file ?dup if  refuse-ior  then  ?dup while
    len + to len
    len room = if  room 3 * 2/ to room  buffer room enlarged to buffer  then
  repeat  buffer len ;

: fetch-bytes  { name u -- addr len }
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

: as-utf-8  ( addr len -- addr' len' )  over >r decode-text r> free throw ;

: pattern-text  ( name u -- addr len )  fetch-bytes unpacked as-utf-8 unpasted ;  \ The caller frees it.

;wordlists
