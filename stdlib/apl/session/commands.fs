\ The commands of the APL prompt. Each takes the rest of its line.

require prompt.fs
require frames.fs

wordlists: internal arrays array/lists apl-functions function-helpers apl-translator apl/session/

: no-argument  ( c-addr u -- )  -trailing nip if  s" this command takes no argument" bad-command  then ;

: -trailing-controls  ( c-addr u -- c-addr' u' )  begin  dup while  2dup + 1- c@ bl <= while  1-  repeat then ;


\ The session's names.

: .names  ( classes -- )
  name-list { names }
  0  names size 0 ?do
    names i item { name }
    dup if  dup name size + print-width < if  space 1+  else  cr drop 0  then  then
    name .characters  name size +
  loop  if  cr  then ;

: .variables  ( c-addr u -- )  no-argument  -2 .names ;
: .functions  ( c-addr u -- )  no-argument  -3 -4 pair .names ;

: erased?  ( c-addr u -- f )
  string>array name-symbol  dup if  dup >meaning @ 0<>  0 rot define  then ;

: erase-names  { text u -- }
  u 0= if  s" )erase takes names" bad-command  then
  0 0  text u begin  cut-word dup while
    2dup erased? if  2drop  else  2rot 2swap +word 2swap  then
  repeat  2drop 2drop
  dup if  s" not found: " 2swap -trailing-controls joined #value 0 fail  then  2drop ;

: clear  ( c-addr u -- )
  no-argument  all-classes name-list expunge drop
  s" ⎕IO←1 ⋄ ⎕ML←1 ⋄ ⎕PP←10 ⋄ ⎕PW←80 ⋄ ⎕CT←1E¯14 ⋄ ⎕DIV←0 ⋄ ⎕RL←⍬" run-apl ;


\ Files. A name may have blanks, and quotes round it.

: quoted?  { text u -- f }  u 1 >  text c@ dup ''' = swap '"' = or and  text c@  text u + 1- c@ = and ;

: file-argument  ( c-addr u -- c-addr' u' )
  -trailing-controls  dup 0= if  s" the name of a file must follow" bad-command  then
  2dup quoted? if  1 /string 1-  then  keep ;

: load-file  ( c-addr u -- )  file-argument run-file ;

: other-file?  ( c-addr u -- f )   \ Does it hold something that is no image?
  r/o open-file if  drop false exit  then  { fileid }
  pad 64 fileid read-file drop  fileid close-file drop  pad over image-start? 0=  swap 0<> and ;

: save-session  ( c-addr u -- )
  file-argument { path u }
  path u string>array [:
    2dup other-file? if  s"  is no image, so it is not replaced" refuse-file  then
    collect-garbage save-image
  ;] with-file-errors ;


\ Showing.

: set-boxing  ( c-addr u -- )
  cut-word 2nip
  2dup s" on"  capscompare 0= if  2drop ['] display-boxed is show-value exit  then
  s" off" capscompare 0= if  ['] display is show-value exit  then
  s" )box takes on or off" bad-command ;

: show-framed  ( c-addr u -- )
  dup 0= if  s" ]display takes an expression" bad-command  then
  action-of show-value >r  ['] display-framed is show-value  ['] run-apl catch  r> is show-value  rethrow ;

: show-forth  ( c-addr u -- )  input-line statements see-statements ;

: .keys  ( c-addr u -- )
  2drop  glyph-keys string>array { pairs }
  pairs size 0 do
    ." `" pairs i char-at xemit  space  pairs i 1+ char-at xemit
    i 20 mod 18 =  i 2 + pairs size = or if  cr  else  3 spaces  then
  2 +loop ;

: .command  ( command -- )  >usage 2@  2dup cut-word 2drop nip if  type cr  else  2drop  then ;
: .help     ( c-addr u -- )  2drop  commands @ reversed ['] .command for-all ;

: leave-now  ( c-addr u -- )  2drop leave-session ;


\ The table. )help prints the rows that have a description.

' .variables    command: )vars           list the variables
' .functions    command: )fns            list the functions and operators
' erase-names   command: )erase NAMES    remove these names
' clear         command: )clear          remove all names, and reset ⎕IO and the other settings
' load-file     command: )load FILE      run a file of APL
' save-session  command: )save FILE      write an image of the session; glider-vm FILE resumes it
' set-boxing    command: )box on|off     draw boxes round nested arrays, or stop
' show-framed   command: ]display LINE   show a value with its axes and the type of its items
' show-forth    command: )forth LINE     show the Forth that a line of APL becomes
' .keys         command: )keys           list the backtick keys for the glyphs
' .help         command: )help           list the commands
' leave-now     command: )off            leave

\ Lines that are pasted from Dyalog may have these. It needs ]dinput before a dfn of several lines.
' set-boxing    command: ]boxing
' 2drop         command: ]dinput

;wordlists
