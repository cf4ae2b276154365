\ Source files: finding them, and reading each only once.

private

\ Lists of paths live on the heap. A node is the link, then a text.

: node-text  ( node -- text )  cell+ ; inline
16 constant /path-node   \ without the bytes of the path

: path-node  { c-addr u link -- node }
  /path-node u + allocate throw { node }  link node !  c-addr u node node-text u text!  node ;
: node>path  ( node -- c-addr u )  node-text text@ ;

variable source-folders   \ in the order in which they are searched
variable known-files

4088 constant max-path
4096 scratch: candidate
4096 scratch: tidy-name
4096 scratch: lib-name
4096 scratch: longer-name

: +candidate  ( c-addr u -- )  dup candidate @ + max-path > #long-path and throw  candidate max-path text+ ;
: library-prefix  ( -- c-addr u )  s" <stdlib>/" ;
: in-library?  ( c-addr u -- flag )  library-prefix string-prefix? ;
: folder-of  ( c-addr u -- c-addr u' )  \ A path up to its last slash.
  begin  dup if  2dup + 1- c@ '/' <>  else  false  then  while  1-  repeat ;
: tidied  ( c-addr u -- c-addr' u' )  tidy-name max-path text!  tidy-name text@ tidy-path ;

: known-file  ( c-addr u -- node | 0 )
  tidied known-files @ { c-addr u node }
  begin node while  node node>path c-addr u str= if node exit then  node @ to node  repeat  0 ;
: remember-file  ( c-addr u -- node )
  2dup known-file ?dup if  nip nip exit  then  tidied known-files @ path-node  dup known-files ! ;

\ The libraries that programs ask for by gforth's names lie in a folder of their own.
: library-text  ( c-addr u -- addr u2 ior )  \ An allocated copy of a file of the library.
  2dup read-library dup 0= if  drop 2swap 2drop 0 exit  then  drop 2drop
  s" forth/lib/" lib-name max-path text!  lib-name max-path text+  lib-name text@ read-library ;

: read-candidate  ( -- addr u ior )
  candidate text@ 2dup in-library? if  tidied library-prefix nip /string library-text  else  read-source  then ;

8 scratch: search-failure   \ the most telling reason why no candidate could be read

: candidate!  { name length folder folder-length -- }
  candidate off  folder folder-length +candidate
  folder-length if  folder folder-length + 1- c@ '/' <> if s" /" +candidate then  then  name length +candidate ;
: try-folder  ( name length folder folder-length -- addr u true | false )
  candidate!  read-candidate ?dup 0= if true exit then
  dup #not-found <> if  search-failure !  else  drop  then
  candidate text@ in-library? if  candidate text@ known-file if true exit then  then  2drop false ;
: try-source-folders  { name length -- addr u true | false }
  source-folders @ { node }
  begin node while  name length node node>path try-folder if true exit then  node @ to node  repeat  false ;

public

: sourcefilename  ( -- c-addr u )  \ The name of the file being interpreted.
  source-name 2@  input-depth @ { level }
  begin  dup 0= level 0> and  while
    2drop  level 1- to level  level /input * outer-inputs +  source-name >in - + 2@
  repeat ;

private

: outside-library?  ( -- flag )  sourcefilename in-library? 0= ;
' outside-library? is users-source?

\ The library finds only its own files, so that nothing in a user's folder can stand in for one.
: search-for  { name length -- addr u true | false }
  name length s" /" string-prefix?  name length in-library?  or if  name length 0 0 try-folder exit  then
  name length sourcefilename folder-of try-folder if true exit then
  outside-library? if
    name length 0 0 try-folder if true exit then
    name length try-source-folders if true exit then
  then
  name length library-prefix try-folder ;
: with-suffix  ( c-addr u -- c-addr' u' )
  longer-name max-path text!  s" .4th" longer-name max-path text+  longer-name text@ ;
: locate-source  { name length -- addr u }  \ Read a source, and leave its path in candidate.
  #not-found search-failure !  name length search-for if exit then
  search-failure @ { cause }  cause #not-found = if  name length with-suffix search-for if exit then  then
  name length cause throw-about ;

: interpret-lines  ( i*x -- j*x )  #open-definitions @ >r  begin refill while interpret repeat  r> check-finished ;
: with-file  ( i*x xt fileid c-addr u -- j*x )  \ Run xt with a file of this name as the source, and close that.
  0 0 push-input  source-name 2!  dup >r input-id !  line-number off  ['] refill-from-file refiller !
  with-input  r> close-file drop  rethrow ;
: include-named  ( i*x fileid c-addr u -- j*x )  2>r  ['] interpret-lines swap  2r> with-file ;
: include-text  ( i*x addr u -- j*x )  \ Interpret and free what locate-source gave.
  over >r open-text  r> free drop  throw  candidate text@ remember-file node>path include-named ;

public

: include-file  ( i*x fileid -- j*x )  \ Interpret an open file, and close it.
  s" <file>" include-named ;
: included  ( i*x c-addr u -- j*x )  \ Interpret the file with this name.
  locate-source include-text ;
: required  ( i*x c-addr u -- j*x )  \ Interpret the file with this name, unless that was done before.
  locate-source  candidate text@ known-file if  drop free drop  else  include-text  then ;
: add-source-folder  ( c-addr u -- )  \ Look for sources in this folder too.
  0 path-node  source-folders  begin dup @ while @ repeat  ! ;
: clear-source-folders  ( -- )  \ Forget the folders that `add-source-folder` was given.
  begin  source-folders @ ?dup  while  dup @ source-folders !  free drop  repeat ;

private

: provided  ( c-addr u -- )  \ Let `require` of a library with this name succeed, as it is built in.
  candidate off  library-prefix +candidate +candidate  candidate text@ remember-file drop ;
