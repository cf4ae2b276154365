\ The prompt on a terminal: a banner, `ok`, and lines that can be edited, recalled and completed.

require terminal.fs

wordlists: internal

import edit-as-prompt  ( name u1 words u2 -- )

\ Each pair is a key and the glyph that it types after a backtick, as on Dyalog's keyboard.
: glyph-keys  ( -- c-addr u )
  s\" 1¨2¯3<4≤5=6≥7>8≠9∨0∧-×=÷q?w⍵e∊r⍴t~y↑u↓i⍳o○p*[←a⍺s⌈d⌊g∇h∆j∘l⎕z⊂x⊃c∩v∪b⊥n⊤m|,⍝.⍀/⌿\\⊢|⊣`⋄~⌺#⍒$⍋%⌽^⍉&⊖*⍟(⍱)⍲T⍨I⍸P⍣}⍬J⍤L⌷:≡\"≢<⍪Z⊆E⍷K⌸O⍥F⍛+⌹'⍕;⍎]→{⍞" ;

\ Name the history of the next line, and the words that a file name follows. A small VM has no editor.
: as-prompt  ( name u1 words u2 -- )  ['] edit-as-prompt catch if  2drop 2drop  then ;

;wordlists

wordlists: internal wordlist

: interactive?  ( -- flag )  stdin-terminal? stdout-terminal? and ;
: styled  ( c-addr u style u2 -- )  colour? if  csi type  s" 0m" csi  else  2drop type  then ;

: banner  ( -- )
  s" Glider Forth" s" 1m" styled  ." . Type `help` to begin and `bye` to leave." cr ;
: ok  ( i*x -- i*x )
  space s" ok" s" 32m" styled  depth if  space depth .decimal  then  cr ;

: names-size  ( -- u )  0  newest @ begin ?dup while  tuck name>string nip + 1+  swap older  repeat ;
: append-name  ( addr nt -- addr' )  name>string { addr name u }  name addr u move  bl addr u + c!  addr u + 1+ ;
: visible-names  ( -- c-addr u )  \ An allocated text, with a blank after each name.
  names-size allocate throw dup
  newest @ begin ?dup while  dup visible? if  tuck append-name swap  then  older  repeat
  over - ;

: file-words  ( -- c-addr u )  s\" include require needs savesystem use sh s\" s\\\"" ;
: cue  ( -- c-addr u )  state @ if  s" | "  else  s" > "  then ;
: try-editing  ( -- c-addr u true 0 | false 0 | n )
  ['] visible-names catch if  0 0  then  { names u }
  s" forth" file-words as-prompt
  names u [: cue 2swap glyph-keys edit-line ;] catch  dup if  nip nip  then  names free drop ;
\ Ctrl-C drops the line, and also any definition that the line belongs to.
: edited-line  ( -- c-addr u true | false )
  begin  try-editing  dup #interrupted =  state @ 0= and  while  drop  repeat  throw ;
: refill-by-editing  ( -- flag )
  edited-line dup if
    >r save-mem  line-block @ free drop  over line-block !  set-line  1 line-number +!  r>
  then ;

:noname  ( -- )  interactive? if banner then ;  is greet
:noname  ( -- )  interactive? state @ 0= and if ok then ;  is acknowledge
:noname  ( -- flag )  interactive? if  refill-by-editing  else  stdin read-next-line  then ;  is refill-from-user
:noname  ( failed? -- status )  interactive? 0= and 1 and ;  is final-status

;wordlists
