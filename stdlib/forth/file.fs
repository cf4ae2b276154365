\ The File-access words that take a name. Each notes the name when it fails, so that the report of a
\ later `throw` can show it. The kernel has the words that take an open file.

1 constant r/o  ( -- fam )  \ Open for reading.
2 constant w/o  ( -- fam )  \ Open for writing.
3 constant r/w  ( -- fam )  \ Open for reading and writing.
: bin  ( fam -- fam' )  \ Open as binary, which every file is.
  ;

wordlists: internal wordlist

import open-file  import create-file  import file-status
import delete-file  import rename-file  import replace-file

public

: open-file  ( c-addr u fam -- fileid ior )  \ Open a file that exists.
  { name u fam }  name u fam open-file  name u blame-file ;
: create-file  ( c-addr u fam -- fileid ior )  \ Open a new or emptied file.
  { name u fam }  name u fam create-file  name u blame-file ;
: file-status  ( c-addr u -- fam ior )  \ Tell whether a file exists, and how it can be opened.
  2dup 2>r file-status  2r> blame-file ;
: delete-file  ( c-addr u -- ior )  \ Remove a file.
  2dup 2>r delete-file  2r> blame-file ;
: replace-file  ( addr u1 c-addr u2 -- ior )  \ Write a whole file, atomically.
  2dup 2>r replace-file  2r> blame-file ;
: rename-file  ( c-addr1 u1 c-addr2 u2 -- ior )  \ Give a file the second name.
  { old u1 new u2 }  old u1 new u2 rename-file  dup 0= if exit then
  old u1 file-status nip if  old u1  else  new u2  then  blame-file ;

;wordlists
