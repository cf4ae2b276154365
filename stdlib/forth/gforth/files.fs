\ gforth's words for files, search paths and images.

require forth/string.fs
require forth/terminal.fs

wordlists: internal wordlist

public

: needs  ( i*x "name" -- j*x )  \ Interpret a file, unless that was done before.
  require ;
: sourceline#  ( -- u )  \ The number of the line being interpreted.
  line-number @ ;
: execute-parsing-file  ( i*x fileid xt -- j*x )  \ Execute xt with an open file as the input source, and close that.
  swap s" <file>" with-file ;
: \\\  ( -- )  \ Skip the rest of the source file.
  source-id 0> if  begin  refill 0=  until  then  postpone \ ; immediate
: included?  ( c-addr u -- flag )  \ Tell whether the file with this path has been interpreted.
  known-file 0<> ;
: savesystem  ( "name" -- )  \ Write the system as it is now to an image file, and carry on.
  name-follows save-image ;

: emit-file  ( char fileid -- ior )  \ Write one byte.
  >r character>string r> write-file ;
: key-file  ( fileid -- char )  \ Read one byte, or give -1 at the end of the file.
  one-character 1 rot read-file throw if  one-character c@  else  -1  then ;
: key?-file  ( fileid -- flag )  \ Tell whether `key-file` would not have to wait, as is so for any file but `stdin`.
  stdin = if  (key?)  else  true  then ;
: infile-execute  ( i*x xt fileid -- j*x )  \ Execute xt with `key` and `accept` reading a file.
  infile-id >r  to infile-id  catch  r> to infile-id  rethrow ;

private

65536 constant chunk

public

: slurp-fid  { fileid -- addr u }  \ Read the rest of an open file to the heap.
  0 0  begin  chunk extend-mem  rot chunk fileid read-file throw  tuck + chunk -  swap chunk <  until ;
: slurp-file  ( c-addr1 u1 -- c-addr2 u2 )  \ Read a whole file to the heap.
  2dup read-source ?dup if  nip nip throw-about  then  2nip ;

\ A search path is a cell that holds a list of folders.

source-folders constant fpath  ( -- path )  \ The search path for source files.

: also-path  ( c-addr u path -- )  \ Add a folder to the end of a search path.
  >r 0 path-node r>  begin  dup @  while  @  repeat  ! ;
: clear-path  ( path -- )  \ Empty a search path.
  begin  dup @ ?dup  while  2dup @ swap !  free throw  repeat  drop ;
: only-path  ( c-addr u path -- )  \ Make a folder the whole of a search path.
  dup clear-path also-path ;
: path+  ( path "folder" -- )  \ Add a folder to the end of a search path.
  name-follows rot also-path ;
: path=  ( path "folder|folder" -- )  \ Set a search path to these folders.
  { path }  path clear-path  name-follows
  begin  dup 0>  while  2dup '|' scan  2swap 2 pick - path also-path  1 /string  repeat  2drop ;
: .path  ( path -- )  \ Print the folders of a search path.
  begin  @ ?dup  while  dup node>path type space  repeat ;
: fpath+  ( "folder" -- )  \ Add a folder to `fpath`.
  name-follows fpath also-path ;
: fpath=  ( "folder|folder" -- )  \ Set `fpath` to these folders.
  fpath path= ;
: .fpath  ( -- )  \ Print the folders of `fpath`.
  fpath .path ;

private

: open-in  ( c-addr1 u1 c-addr2 u2 -- fileid true | false )  \ Open the first name in the folder.
  candidate!  candidate text@ r/o open-file if  drop false  else  true  then ;
: opened  ( -- c-addr u 0 )  candidate text@ 0 ;

public

: open-path-file  { c-addr u path -- fileid c-addr2 u2 0 | ior }  \ Open a file on a search path; give its full name.
  c-addr u s" /" string-prefix? if  c-addr u 0 0 open-in if  opened  else  #not-found  then  exit  then
  path  begin  @ ?dup  while  c-addr u 2 pick node>path open-in if  nip opened exit  then  repeat  #not-found ;
: open-fpath-file  { c-addr u -- fileid c-addr2 u2 0 | ior }  \ Open a file that is where `include` would look for it.
  c-addr u sourcefilename folder-of open-in if  opened exit  then
  c-addr u 0 0 open-in if  opened  else  c-addr u fpath open-path-file  then ;

private

: found-path  ( name u1 fileid c-addr u2 0 | name u1 ior -- c-addr u2 )
  ?dup if throw-about then  rot close-file throw  2nip ;

public

: file>path  ( c-addr u path -- c-addr' u' )  \ The full name of a file on a search path.
  >r 2dup r> open-path-file found-path ;
: file>fpath  ( c-addr u -- c-addr' u' )  \ The full name of a file that is where `include` would look for it.
  2dup open-fpath-file found-path ;

;wordlists
