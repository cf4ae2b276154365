\ APL inside Forth: ←{ … } translates the APL between its braces, and apl: adds a function to it.
\
\     : average  ←{ (+/⍵)÷≢⍵ } ;

require system/exports.fs

wordlists: internal arrays array/lists apl-translator

\ The script is the Forth source, from here to the closing brace.

: character-count  ( c-addr u -- n )  decoded size ;

: read-forth-source  ( -- dfn )
  true to forth-minus?  [: another-line? dup if  source rot  then ;] is more-source
  source line-number @ sourcefilename start-script
  source drop >in @ character-count to position
  last-word 2@ drop source drop tuck - character-count 1+  dup dfn-from  swap since placed ;

\ The address in the source line of the script's n-th character, which is on that line.
: source-address  { n -- addr }
  source  source character-count  script >text @ size n - -  0 ?do  next-character drop  loop  drop ;

: resume-forth  ( -- )  position source-address source drop - >in ! ;

\ If the culprit is on the line at hand, Forth's report can mark it.
: blame-source  ( -- )
  error-place { place }
  place 0= if  exit  then
  place >script @ script <>  place line-end script >text @ size <> or if  exit  then
  place >from @ source-address  place >to @ place line-end min source-address  over - last-word 2!  0 culprit ! ;


\ Forth's names. Their values are copied on the way in, so inner dfns see them too.

: forth-datum  ( c-addr u -- xt|0 )  find-name  dup if  dup forth-datum? and  then ;
: forth-local  ( c-addr u -- xt|0 )  find-name  dup if  dup local? and  then  dup if  dup forth-datum? and  then ;

: forth-name  { symbol -- xt|0 }
  symbol initial letter? 0= if  0 exit  then
  symbol spelling  symbol glyph-meaning if  forth-local  else  forth-datum  then ;

: import-name,  { symbol -- }
  symbol this-scope bound-in if  exit  then
  symbol forth-name ?dup if  compile,  postpone own  symbol argument,  then ;

: import-names,  ( dfn -- )  dfn>names  dup >own @ swap >inner @  2 0 do  ['] import-name, for-all  loop ;


\ The arguments come from the stack: as many as the APL mentions.

: defaults-⍺?  ( dfn -- f )
  dfn>statements [: dup assigns? if  leftmost '⍺ names?  else  drop false  then ;] some? ;

: arguments-of  { dfn -- valence }
  dfn '⍺ mentions?  dfn defaults-⍺? 0= and if  dyadic exit  then
  dfn '⍵ mentions? monadic and ;

: ⍵-from-local,  ( valence -- )  s" _" forth-local  swap 0<> and ?dup if  compile,  then ;

\ A function with no argument written, such as ←{ +/÷≢ }, is applied to the top of the stack.
: tacit-tree  { dfn -- node|0 }
  dfn dfn>statements length 1 <> if  0 exit  then
  dfn dfn>statements head  dup guard if  drop 0 exit  then
  body tree  dup function? and ;

: inline-body,  { dfn mode -- }
  mode take-arguments,
  mode 0= if  dfn tacit-tree ?dup if  postpone own  closed monadic apply,  restore-boxes, exit  then  then
  dfn dfn dfn>statements statements, ;

\ A dfn that calls itself, or has to tidy up after an error, needs a word of its own.
: needs-word?  ( dfn -- f )  dup '∇ mentions?  swap leaves-trail? or ;

: own-word,  { dfn mode -- }  dfn closure mode dfn,  restore-boxes, ;

\ Forth can change an array in place, so whatever passes between it and APL is `own`.
: own-arguments,  ( mode -- )  dup if  postpone own  then  dyadic? if  postpone swap  postpone own  postpone swap  then ;

: note-effects  ( before? pure? -- )  0= or effects? ! ;   \ The analysis speaks for the Forth that it became.

: translate,  { dfn -- }
  dfn function? 0= if  dfn s" ⍺⍺ and ⍵⍵ belong inside an inner dfn" malformed  then
  effects? @  dfn arguments-of { before? mode }
  forget-instances  true to eager?  dfn mode  dfn executes? session and  new-scope
  dfn needs-word? if  dfn dfn>names >own @ [: this-scope >shared enrol ;] for-all  then
  mode ⍵-from-local,  mode own-arguments,  dfn import-names,
  dfn mode analyse pure? { pure-dfn? }
  dfn mode  dfn needs-word? if  own-word,  else  inline-body,  then
  postpone own  0 place,  before? pure-dfn? note-effects ;

: translate-source,  ( -- )
  [: read-forth-source translate, ;] catch  dup if  blame-source  then  rethrow  resume-forth ;


\ Words for the glyph table, and for programs that are given APL as they run.

: check-apl-name  { text u -- }
  text u decoded read-text
  ['] phrase catch 0= if
    dup length 1 = this end-of-text = and if  head #name kind? if  exit  then  else  drop  then
  then
  s" apl: needs an APL name or a single glyph, not " text u joined  #syntax 0 fail ;

: function-tree  ( c-addr u -- node )
  decoded read-text read-script
  dup length 1 <> if  s" one function is needed" #syntax 0 fail  then
  head tree  dup function? 0= if  s" a function is needed here" malformed  then ;

: apl-function  ( c-addr u -- xt )  \ Translate the text of a function into a word ( ⍵ -- r ).
  [: /scope record to this-scope  forget-instances  true to eager?
     function-tree { function }
     begin-word { xt }  postpone own  function closed monadic apply,  restore-boxes,
     postpone own  false function monadic analyse pure? note-effects  end-word  xt ;] unwind-on-error ;

public

: ←{  ( "apl }" -- )  \ Translate APL up to the closing brace. It takes ⍵, or ⍺ ⍵, from the stack.
  state @ if  translate-source, exit  then
  begin-word { xt }  translate-source,  end-word  xt execute ; immediate

: apl:  ( xt "name" -- )  \ Make a word ( ⍵ -- r ) or ( ⍺ ⍵ -- r ) an APL function with this name or glyph.
  parse-name check-apl-name
  ['] noop token-text nextname  #foreign #function leaf  glyph ;

private

\ No blank is needed after ←{ .
action-of other-literal constant other-literals
:noname  { text u -- flag }
  text u s" ←{" string-prefix? 0= if  text u other-literals execute exit  then
  text s" ←{" nip + source drop - >in !  postpone ←{  true ; is other-literal

collect-garbage   \ An image need not carry what was made on the way here.

;wordlists
