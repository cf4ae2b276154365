\ Where a session's lines come from, its commands, and what happens after an error.

require session.fs

wordlists: internal arrays apl-functions apl-translator

false value failed?        \ Has a line failed, with nobody at a terminal to see it?
false value interactive?
0 value line-number

defer more-input  ( -- c-addr u true | false )

: numbered-line  ( -- c-addr u true | false )  line-number 1+ to line-number  ['] more-input read-a-line ;


\ Commands start with ) or ].

\ Each pair is a key and the glyph that it types after a backtick.
: keys  ( -- c-addr u )
  s\" 1¨2¯3<4≤5=6≥7>8≠9∨0∧-×=÷q?w⍵e∊r⍴t~y↑u↓i⍳o○p*[←a⍺s⌈d⌊g∇h∆j∘l⎕z⊂x⊃c∩v∪b⊥n⊤m|,⍝.⍀/⌿\\⊢|⊣`⋄~⌺#⍒$⍋%⌽^⍉&⊖*⍟(⍱)⍲T⍨I⍸P⍣}⍬J⍤L⌷:≡\"≢<⍪Z⊆E⍷K⌸O⍥F⍛+⌹'⍕;⍎]→{⍞" ;

: .keys  ( -- )
  keys string>array { pairs }
  pairs size 0 do
    ." `" pairs i code-point xemit  space  pairs i 1+ code-point xemit
    i 20 mod 18 =  i 2 + pairs size = or if  cr  else  3 spaces  then
  2 +loop ;

: .help  ( -- )
  ." )box on|off   draw boxes round nested arrays, or stop" cr
  ." )forth LINE   show the Forth that a line of APL becomes" cr
  ." )keys         list the backtick keys for the glyphs" cr
  ." )off          leave" cr ;

: -leading  ( c-addr u -- c-addr' u' )  begin  dup while  over c@ bl <= while  1 /string  repeat then ;

: first-word  ( c-addr u -- rest u word u )
  -leading 2dup  begin  dup while  over c@ bl > while  1 /string  repeat then
  tuck 2>r -  2r> -leading 2swap ;

: is?  ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 f )  2over capscompare 0= ;

: bad-command  ( c-addr u -- )  #syntax 0 fail ;

: set-boxing  ( c-addr u -- )
  first-word 2nip
  s" on"  is? if  2drop ['] display-boxed is show-value exit  then
  s" off" is? if  2drop ['] display is show-value exit  then
  s" )box takes on or off" bad-command ;

: leave-session  ( -- )  failed? 1 and (bye) ;

: command  ( c-addr u -- )
  1 /string first-word
  s" box" is? >r  s" boxing" is? r> or if  2drop set-boxing exit  then
  s" forth" is? if  2drop line-number statements see-statements exit  then
  2nip
  s" keys" is? if  2drop .keys exit  then
  s" dinput" is? if  2drop exit  then   \ Dyalog needs it before a dfn of several lines.
  s" help" is? if  2drop .help exit  then
  s" off"  is? if  leave-session  then
  s" unknown command )" 2swap joined  s" ; try )help" joined  bad-command ;

: command?  ( c-addr u -- f )  if  c@ dup ')' = swap ']' = or  else  drop false  then ;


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

: run-line  ( c-addr u -- )
  2dup s" #!" string-prefix?  line-number 1 = and if  2drop exit  then
  2dup -leading command? if  -leading command exit  then
  2dup del? if  line-number >r  function-lines r> define-traditional exit  then
  line-number statements ['] run-statement for-all ;

: report  { code -- }
  code #interrupted = if  [: ." INTERRUPT" cr ;] >stderr exit  then
  code apl-error? if  code note-error  code report-apl-error  else  code report-error  then ;

\ At a terminal the session outlives any error. A script goes on only after one of APL's.
: recover  { code -- }
  interactive? code apl-error? or  code readable? and 0= if  code rethrow  then
  code ['] report catch if  drop  then  interactive? 0= to failed? ;

: next-turn  ( -- more? )  numbered-line dup if  drop run-line true  then ;

: run-lines  ( xt -- )
  now to start-time  [ function-helpers >order ] use-arithmetic [ previous ]
  hold-interrupts  is more-input  ['] numbered-line is next-line
  begin  ['] next-turn catch ?dup if  recover true  then  0= until ;

: typed-line  ( -- c-addr u true | false )  s"       " s" )box )forth )help )keys )off" keys edit-line ;

: run-input  ( -- )
  stdin-terminal? to interactive?
  interactive? stdout-terminal? and if  ." Glider APL. )help lists the commands, )keys the glyphs." cr  then
  ['] typed-line run-lines ;


\ Files.

0 value file
variable line-buffer

: file-line  ( -- c-addr u true | false )
  line-buffer file read-whole-line throw if  line-buffer @ swap true  else  drop false  then ;

: refuse-file  ( c-addr u ior -- )
  [: ." cannot read " -rot type-safely ." : " .meaning cr ;] >stderr  1 (bye) ;

: run-file  { path u -- }
  path u read-source ?dup if  path u rot refuse-file  then
  2dup open-text throw to file  drop free throw  path u script-name 2!  ['] file-line run-lines ;

;wordlists
