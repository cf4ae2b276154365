\ Where a session's lines come from, and what happens after an error. commands.fs has the commands.

require session.fs

wordlists: internal arrays array/lists apl-functions function-helpers apl-translator apl/session/

false value failed?        \ Has a line failed, with nobody at a terminal to see it?
false value interactive?
0 value file               \ whose lines are running, or 0 for standard input
0 value input-line

defer more-input  ( -- c-addr u true | false )

: numbered-line  ( -- c-addr u true | false )  input-line 1+ to input-line  ['] more-input read-a-line ;

: -leading  ( c-addr u -- c-addr' u' )  begin  dup while  over c@ bl <= while  1 /string  repeat then ;

: cut-word  ( c-addr u -- rest u word u )
  -leading { text u }  text u word-length { n }  text u n /string -leading  text n ;


\ A command starts with ) or ]. Its word takes the rest of the line.

0
  field: >command-xt
  2 cells +field >usage   \ the name, any argument, and what it does
constant /command

variable commands

: command:  ( xt "usage" -- )
  /command record { command }
  command >command-xt !  #lf parse -leading keep command >usage 2!  command commands push ;

: command-name  ( command -- c-addr u )  >usage 2@ cut-word 2nip ;
: bad-command   ( c-addr u -- )  #syntax 0 fail ;

: find-command  { text u -- command }
  commands @ begin  ?dup while
    pop  dup command-name 1 /string  text u 1 /string capscompare 0= if  nip exit  then  drop
  repeat
  s" unknown command " text u joined  s" ; try )help" joined  bad-command ;

: command?  ( c-addr u -- f )  if  c@ dup ')' = swap ']' = or  else  drop false  then ;

: whole-line  ( c-addr u -- place )  input-line script-name 2@ start-script  skip-spaces  position since ;

\ An error that has no place in some APL is the command's own.
: run-command  { text u -- }
  text u whole-line { place }
  text u [: cut-word find-command >command-xt perform ;] catch
  dup if  error-place 0= if  place culprit !  then  then  rethrow ;


\ A traditional function stands between two lines that start with ∇. A listing of one has the
\ numbers of the lines in brackets.

: del?  ( c-addr u -- f )  -leading s" ∇" string-prefix? ;

: last-del?  ( c-addr u -- f )
  2dup del? 0= if  2drop false exit  then
  -leading +x/string -leading  dup 0=  -rot s" ⍝" string-prefix? or ;

: unnumbered  { text u -- text u }
  text u -leading s" [" string-prefix? if
    0 0 text u -leading 1 /string  dup >r >number 2nip  dup r> <  2 pick c@ ']' = and  over and
    if  drop 1+ text tuck - blank  else  2drop  then
  then  text u ;

: function-lines  ( c-addr u -- chars )
  decoded 0 cons  begin
    numbered-line 0= if  s" a function that starts with ∇ must end with a line of ∇" #syntax 0 fail  then
    unnumbered  2dup last-del? 0=
  while  decoded swap cons  repeat  2drop  ['] noop reversed-vector unlined ;


\ Lines.

: run-apl  ( c-addr u -- )  input-line statements ['] run-statement for-all ;

: run-line  ( c-addr u -- )
  2dup s" #!" string-prefix?  input-line 1 = and if  2drop exit  then
  2dup -leading command? if  run-command exit  then
  2dup del? if  input-line >r  function-lines r> define-traditional exit  then
  run-apl ;

: report  { code -- }
  code #interrupted = if  [: ." INTERRUPT" cr ;] >stderr exit  then
  code apl-error? if  code note-error  code report-apl-error  else  code report-error  then ;

\ The prompt outlives any error. A script goes on only after one of APL's.
: recover-from  { code -- }
  interactive? file 0= and  code apl-error? or  code readable? and 0= if  code rethrow  then
  code ['] report catch if  drop  then  interactive? 0= to failed? ;

: next-turn  ( -- more? )  numbered-line dup if  drop run-line true  then ;

: run-lines  ( xt -- )
  is more-input  0 to input-line  ['] numbered-line is more-source
  begin  ['] next-turn catch ?dup if  recover-from true  then  0= until ;


\ Standard input.

: all-classes  ( -- v )  -2 -3 -4 3 strand ;   \ for name-list

: +word  ( c-addr u c-addr2 u2 -- c-addr' u' )  joined s"  " joined ;

: offered-words  ( -- c-addr u )   \ For Tab: the commands, and the session's names.
  0 0  commands @ [: command-name +word ;] for-all  [: utf8 +word ;] all-classes name-list iter ;

: typed-line  ( -- c-addr u true | false )
  s"       "  interactive? if  ['] offered-words catch if  0 0  then  else  0 0  then
  s" apl" s" )load ]load )save ]save" as-prompt  glyph-keys edit-line ;

: run-input  ( -- )
  stdin-terminal? to interactive?
  interactive? stdout-terminal? and if  ." Glider APL. )help lists the commands, )keys the glyphs." cr  then
  0 0 script-name 2!  ['] typed-line run-lines ;


\ Scripts. One may load another, and then goes on.

16 constant max-scripts
0 value #scripts
variable line-buffer

: file-line  ( -- c-addr u true | false )
  line-buffer file read-whole-line throw if  line-buffer @ swap true  else  drop false  then ;

: run-script  { fileid name u -- }   \ This closes the file.
  file input-line script-name 2@ action-of more-input { outer number outer-name length reader }
  fileid to file  name u script-name 2!  1 +to #scripts
  [: ['] file-line run-lines ;] catch  fileid close-file drop
  -1 +to #scripts  reader is more-input  outer-name length script-name 2!  number to input-line  outer to file
  rethrow ;

: run-apl-text  ( c-addr u -- )  open-text throw 0 0 run-script ;

: image-start?  ( c-addr u -- f )  64 min s\" \x89GLIDER\n" search nip nip ;
: refuse-file  ( path u c-addr u2 -- )  joined file-name-error raise-event ;

: run-file  { path u -- }
  #scripts max-scripts = if  s" files load each other more than 16 deep" #limit 0 fail  then
  path u string>array  path u read-source ?dup if  nip nip file-fault  then  rot drop { text length }
  text length image-start?  text length open-text  text free drop  throw { image? fileid }
  image? if  fileid close-file drop  path u s"  is an image, not APL text; glider-vm resumes it" refuse-file  then
  fileid path u keep run-script ;

: start-session  ( -- )   \ An image that was saved in the middle of a script starts afresh.
  false to failed?  false to interactive?  0 to file  0 to #scripts
  now to start-time  use-arithmetic  hold-interrupts ;

: leave-session  ( -- )  failed? 1 and (bye) ;

;wordlists
