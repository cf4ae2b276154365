\ What the translator needs of the Forth compiler beyond the standard: locals without names, dictionary
\ space for a while, and notes on the code that it compiles.

require apl/trees.fs

wordlists: internal arrays array/lists apl-translator apl/runtime/

: new-slot  ( -- n )  1 new-slots ;
: slot@,    ( n -- )  [op] local@ op, ;
: slot!,    ( n -- )  [op] local! op, ;

: begin-word  ( -- colon-sys xt )  :noname 3 roll ;
: end-word    ( colon-sys -- )  postpone ; ;

\ Run xt. If it throws, drop the definitions that it left open.
: unwind-on-error  ( i*x xt -- j*x )  #open-definitions @ >r  catch  dup if  r@ abandon-definitions  then  rdrop rethrow ;

\ Run xt, then forget what it has defined.
: temporarily  ( i*x xt -- j*x )
  /checkpoint record { start }  start checkpoint!  ['] unwind-on-error catch  start roll-back  rethrow ;

: op-at?  ( index opcode -- f )  swap code@ opcode = ;

\ Is it a constant, a value or a local of one cell? Their code tells.
: forth-datum?  { xt -- f }
  xt local? if  xt fetcher ['] @ = exit  then
  xt inline-flag flag? 0= if  false exit  then
  xt >code 1+ { index }
  index [op] lit op-at? 0= if  false exit  then
  index code@ operand xt >body = { own-body? }
  index 1+  dup own-body? if [op] @ else [op] lit-high then op-at?
  if  1+  else  own-body? if  drop false exit  then  then  [op] exit op-at? ;


\ A note is a word with no name and no code. So it costs nothing when the program runs, keeps what it
\ mentions from the collector, and goes when a marker removes the code that it is about.

0
  field: >subject    \ a definition, or a literal
  field: >topic      \ the offset of an instruction in the definition, or one of the topics below
  field: >remark     \ the place that the instruction came from, or a symbol
drop

-1 constant literal-topic
: slot-topic  ( slot -- topic )  -2 swap - ;

: noted  ( xt -- )  drop ;   \ Never run: its xt tells notes from other words.

-1 1 rshift value oldest-noted   \ No code before this has a note.

: note,  ( subject topic remark -- )
  oldest-noted code-here min to oldest-noted
  0 0 0 0 unlisted-header  ['] noted swap >compiler l!  rot , swap , , ;

\ The latest remark about a subject on one of the topics from low to high.
: find-remark  { subject low high -- remark true | false }
  newest @ begin dup while
    dup >compiler ul@ ['] noted = if
      dup >body { note }
      note >subject @ subject =  note >topic @ low high 1+ within and if  drop note >remark @ true exit  then
    then  older
  repeat ;

: place,  ( place|0 -- )  >r  this-xt @  compiled @ first-instruction @ -  r> note, ;
: mark,   ( node -- )  node-place place, ;   \ An error in the code that follows is this node's.

: named-literal,  ( addr symbol -- )  over swap literal-topic swap note,  postpone literal ;
: value,    ( x -- )  dup integer? if  postpone literal  else  0 named-literal,  then ;

: named-slot  ( symbol -- n )  new-slot  this-xt @ over slot-topic 3 roll note, ;

: literal-name  ( x -- symbol|0 true | false )  literal-topic dup find-remark ;
: slot-name     ( xt slot -- symbol true | false )  slot-topic dup find-remark ;

\ The place in an APL script that the code at index came from.
: code-place  { index -- place|0 }
  index code-extent drop { start }
  start code>xt  0  index start -  find-remark 0= if  0  then ;

\ The innermost APL that was running at the latest throw.
: running-place  ( -- place|0 )
  0 begin  dup backtrace@  dup 0< 0= while
    dup oldest-noted code-here within if  code-place ?dup if  nip exit  then  else  drop  then  1+
  repeat  2drop 0 ;

;wordlists
