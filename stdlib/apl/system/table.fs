\ The table of system names, which may be in either case. traditional.fs and files.fs add to it.

require apl/translate/exports.fs
require names.fs
require fields.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/system/

\ The terminal.

1005 constant end-of-input

: read-characters  ( -- chars )
  0 0 0 0 0 0 edit-line 0= if  s" the input has ended" end-of-input raise-event  then  decoded as-text ;

: read-value  ( -- x )  read-characters session execute-text needed ;

: write-characters  ( x -- )
  format  dup vector? if  dup size print-text  else  print-picture  then ;

: end-program  ( -- )  0 (bye) ;


\ Time.

: milliseconds  ( microseconds -- n )  1000 / ;
: now  ( -- microseconds )  utime drop ;

: time-stamp  ( -- v )  now milliseconds 1000 mod  time&date  7 >a ;

0 value start-time   \ of the session, or else of the first question

: account-information  ( -- v )
  start-time 0= if  now to start-time  then
  0  cputime 2drop drop milliseconds  now start-time - milliseconds  0  4 strand ;

: delay  ( seconds -- r )
  now swap  only-number 1000 times ceiling-of 0 maximum >integer ms  now swap minus 1000000 divide  shy ;

: bits-needed  { magnitude -- n }  8 begin  magnitude 1 2 pick lshift >=  over 64 < and while  2*  repeat ;

\ The number that Dyalog gives to the narrowest storage for these items: ten times its bits, and a digit for the type.
: representation  { ⍵ -- n }
  ⍵ textual? if  ⍵ code-points 0 join greatest bits-needed 10 * exit  then
  ⍵ numeric? 0= if  326 exit  then
  ⍵ boolean? if  11 exit  then
  ⍵ reals? 0= if  1289 exit  then
  ⍵ dup floor-of match?  ⍵ -1 ⍵ minus maximum greatest { whole? top }
  whole? top short-integer? and if  top 2* bits-needed 10 * 3 +  else  645  then ;

: convert-bits    ( ⍺ ⍵ -- r )  s" conversions (dyadic ⎕DR) are not supported" #nonce apl-error ;
: format-phrases  ( ⍺ ⍵ -- r )  s" format phrases (dyadic ⎕FMT) are not supported" #nonce apl-error ;

s" ABCDEFGHIJKLMNOPQRSTUVWXYZ" string>array constant-node glyph ⎕A
s" 0123456789" string>array constant-node glyph ⎕D
8 10 13 3 strand unicode constant-node glyph ⎕TC

\             fetch                store             the cell that a function makes local
setting: ⎕IO  origin               origin!           origin
setting: ⎕ML  migration            migration!        migration
setting: ⎕CT  tolerance            tolerance!        tolerance
setting: ⎕DIV division-method      division-method!  division-method
setting: ⎕PP  print-precision      print-precision!  print-precision
setting: ⎕PW  print-width          print-width!      print-width
setting: ⎕FR  float-format         float-format!     float-format
setting: ⎕RL  random-link          random-link!      random-seed
niladic: ⎕    read-value           show-value
niladic: ⍞    read-characters      write-characters
niladic: ⎕OFF end-program          -
niladic: ⎕TS  time-stamp           -
niladic: ⎕AI  account-information  -
niladic: ⎕EN  last-number          -
niladic: ⎕DM  diagnostic-message   -

\                 monadic         dyadic
function: ⎕UCS    unicode         transcode
function: ⎕C      fold-case       change-case
function: ⎕VFI    verify-numbers  verify-fields
function: ⎕FMT    format-matrix   format-phrases
function: ⎕DR     representation  convert-bits
function: ⎕EM     event-message   -
function: ⎕SIGNAL signal          signal-with     or-shy
function: ⎕DL     delay           -               or-shy
scoped:   ⎕NC     name-classes

missing: "namespaces" ⎕NS ⎕CS ⎕THIS ⎕SE ⎕DMX ⎕JSON ⎕NULL ⎕VGET ⎕VSET
missing: "objects" ⎕NEW ⎕FIX ⎕CLASS ⎕INSTANCES ⎕BASE ⎕DF ⎕USING ⎕WC
missing: "threads" ⎕TID ⎕TNUMS ⎕TSYNC ⎕TKILL ⎕TGET ⎕TPUT
missing: "regular expressions" ⎕R ⎕S

;wordlists
