\ Text files: ⎕NGET, ⎕NPUT and ⎕NEXISTS. They go through Forth's file words, which the sandbox withholds.

require system/exports.fs
require encodings.fs

wordlists: internal arrays array/lists apl-functions function-helpers apl-translator

19 constant file-access-error
22 constant file-name-error

: file-fault  { path ior -- }
  path utf8 s" : " joined
  ior #sandboxed = if  s" the sandbox allows no files" joined  file-access-error raise-event  then
  ior system-error? if  ior system-error-text  over >r joined  r> free drop  else  ior known-message joined  then
  file-name-error raise-event ;

: about-file?  { code -- f }  code #sandboxed =  code system-error? or  code #no-file = or  code #file-failed = or ;

: with-file-errors  { path xt -- i*x }   \ xt takes the path as a string, and throws what goes wrong.
  path utf8 xt catch  dup about-file? if  path swap file-fault  then  rethrow ;

: path-and-flags  { ⍵ -- path flags }
  ⍵ nested? 0= if  ⍵ checked-vector characters 0 exit  then
  ⍵ checked-vector size 2 > if  ⍵ 0 s" % is not a file's name and flags" #length fault  then
  ⍵ first checked-vector characters  ⍵ size 2 = if  ⍵ 1 item 0 2 between  else  0  then ;


\ Reading.

: file-bytes  ( c-addr u -- bytes )
  r/o open-file throw { file }
  file ['] slurp-fid catch  file close-file drop  throw
  over >r bytes>numbers  r> free drop ;

: marked-encoding  { bytes -- encoding|0 }
  encodings @ begin dup while
    pop  dup unicode? if  dup mark-of  dup size bytes size min bytes swap front  match? if  nip exit  then  then  drop
  repeat ;

: likely-encoding  { bytes -- encoding }
  bytes size 1 > if
    bytes 0 item 0=  bytes 1 item 0=  { first-zero? second-zero? }
    first-zero? second-zero? xor if  first-zero? if  s" UTF-16BE"  else  s" UTF-16LE"  then  find-encoding exit  then
  then
  bytes numbers>bytes utf8? if  s" UTF-8"  else  s" Windows-1252"  then  find-encoding ;

: first-newline  { chars -- numbers }
  chars  #lf #cr $85 3 strand from-code-points  find-items least { at }
  at chars size = if  zilde exit  then
  chars at  chars size at - 2 min  slice code-points
  dup #cr #lf pair match? 0= if  1 front  then ;

$0B $0C #cr $85 $2028 $2029 6 strand from-code-points constant line-separators

: normalised  { chars -- chars' }   \ Every kind of line ending becomes a line feed.
  #cr #lf pair from-code-points chars find-pattern logical-not  chars replicate to chars
  chars  chars line-separators member-of positions  line-feed >character scatter ;

: ended  ( chars -- chars' )
  dup empty? 0= if  dup last-item line-feed >character <> if  line-feed >character join  then  then ;

: content  ( chars flags -- x )
  dup 0= if  drop exit  then  swap ended split-lines  swap 2 = if  mixed  then ;

: read-text-file  { named ⍵ -- r }   \ The name of an encoding, or 0.
  ⍵ path-and-flags  swap ['] file-bytes with-file-errors  dup marked-encoding { flags bytes marked }
  marked if  bytes marked mark-of size behind to bytes  marked  else
    named if  named named-encoding drop  else  bytes likely-encoding  then
  then { encoding }
  bytes encoding decoded-by { chars }
  chars normalised flags content  encoding marked encoding-name  chars first-newline  3 strand ;

: read-any-text-file  ( ⍵ -- r )  0 swap read-text-file ;


\ Writing.

: without-trailing  ( chars -- chars' )  dup trimmed-width front ;

: whole-text  ( content -- chars )
  dup rank 2 = if  characters split ['] without-trailing map
  else  dup nested? 0= if  checked-vector characters ended exit  then  then
  checked-vector [: checked-vector characters line-feed >character join ;] map flat ;

: with-newlines  { chars newline -- chars' }
  newline whole-numbers to newline
  zilde 10 13 133  #cr #lf pair  5 strand ['] ravel map  newline contains 0= if  newline domain-error  then
  newline size 1 = newline first #lf = and  newline empty? or  chars empty? or if  chars exit  then
  chars split-lines  newline from-code-points enclose  ['] join each2 flat ;

: exists?  ( c-addr u -- f )  file-status nip 0= ;

: append-file  { bytes u path v -- }
  path v w/o open-file throw { file }
  file file-size drop file reposition-file  ?dup 0= if  bytes u file write-file  then  file close-file  swap throw throw ;

0  one-of #create  one-of #overwrite  one-of #append  drop

: write-text-file  { ⍺ ⍵ -- r }
  ⍺ nested? if  ⍺ checked-vector  else  ⍺ 1 strand  then  ⍵ path-and-flags { parts path flags }
  parts size 3 > if  s" lines must be enclosed, as in (⊂lines)⎕NPUT name" #length apl-error  then
  parts size 1 > if  parts 1 item  else  s" UTF-8" string>array  then  named-encoding { encoding marked? }
  parts first whole-text  parts size 3 = if  parts 2 item with-newlines  then  encoding encoded
  path ['] exists? with-file-errors { bytes there? }
  there? flags #create = and if  path utf8 s" : the file exists already" joined  file-name-error raise-event  then
  there? flags #append = and { appending? }
  marked? appending? 0= and if  encoding mark-of bytes join to bytes  then
  bytes numbers>bytes  path  appending? if  ['] append-file  else  [: replace-file throw ;]  then  with-file-errors
  bytes size shy ;

: file-exists  ( ⍵ -- r )
  dup nested? if  [: checked-vector characters ['] exists? with-file-errors 1 and ;] map exit  then
  checked-vector characters ['] exists? with-file-errors 1 and ;

\                  monadic             dyadic
function: ⎕NGET    read-any-text-file  read-text-file
function: ⎕NPUT    -                   write-text-file  or-shy
function: ⎕NEXISTS file-exists         -

;wordlists
