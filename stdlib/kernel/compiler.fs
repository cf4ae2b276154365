\ Instructions and definitions.
\
\ A definition gathers in a buffer, one cell per instruction, and goes to code space when it ends.
\ Definitions may therefore nest, and data space stays free for data in the meantime.

public
8 scratch: state  ( -- addr )  \ The variable that is true while compiling.
private

131072 constant max-instructions
1048576 scratch: instructions
8 scratch: compiled   \ how many the buffer holds
8 scratch: dead?      \ true after a jump, until something lands here

\ The variables from this-xt to definition-end describe the innermost open definition.
8 scratch: this-xt
8 scratch: this-name          \ the word that its end reveals; after does> it is not this-xt
8 scratch: first-instruction
8 scratch: frame-size
8 scratch: recursive?
8 scratch: effects?           \ Does it call a word that is not pure?
8 scratch: leaves             \ the newest branch that waits for the end of a loop
8 scratch: locals-used        \ bytes of headers
8 scratch: outer-locals
8 scratch: outer-state
8 scratch: outer-dead?
24 scratch: before-definition \ a checkpoint, to undo it
40 scratch: definition-start  \ a bookmark
0 scratch: definition-end

64 constant max-nesting
12288 scratch: outer-definitions
8 scratch: #open-definitions

\ An instruction is a cell: the opcode in its lowest byte, and the operand above that.

: instruction-at  ( position -- addr )  cells instructions + ; inline
: opcode   ( instruction -- opcode )  $ff and ; inline
: operand  ( instruction -- n )  8 arshift ; inline
: >instruction  ( operand opcode -- instruction )  swap 8 lshift or ; inline
: operand!  ( n position -- )  instruction-at  tuck @ opcode >instruction  swap ! ;

: instruction,  ( instruction -- )
  #open-definitions @ 0= #no-definition and throw  compiled @ max-instructions = #long-definition and throw
  compiled @ instruction-at !  1 compiled +! ;
: op,  ( operand opcode -- )  >instruction instruction, ;
: low-half  ( x -- n )  32 lshift 32 arshift ; inline
\ A wide literal may be a reference to an array, so a copy goes where the collector looks.
: lit,  ( x -- )
  dup low-half  dup [op] lit op,  over = if  drop exit  then
  dup 32 arshift [op] lit-high op,  align , ;

-1 constant itself   \ the target of a recursive call, until the definition has its place
: recurse,  ( -- )  recursive? on  itself [op] call op, ;

: inline,  ( index -- )  \ Copy a definition up to its exit. A tail call becomes a call.
  begin  1+ dup code@  dup opcode [op] exit <>  while
    dup opcode [op] tail = if  operand [op] call op,  drop exit  then
    instruction,
  repeat  2drop ;
: late-call,  ( xt -- )  \ Call a word that has no code yet.
  dup this-xt @ = if  drop recurse,  else  lit,  0 [op] execute op,  then ;

public

: compile,  { xt -- }  \ Append the execution of a word to the current definition.
  xt pure-word? 0= if  effects? on  then
  xt >compiler ul@ if  xt dup >compiler ul@ execute exit  then
  xt @ 0= if  xt late-call, exit  then
  xt >code code@ opcode [op] enter <> #bad-address and throw
  xt inline-flag flag? if  xt >code inline,  else  xt >code [op] call op,  then ;

private

\ A checkpoint says how far the dictionary had got.

: saved-here    ( checkpoint -- addr )  ; inline
: saved-newest  ( checkpoint -- addr )  8 + ; inline
: saved-code    ( checkpoint -- addr )  16 + ; inline
24 constant /checkpoint

variable last-xt
variable last-name
8 scratch: first-newest   \ the newest word that is left of those that came with the image

: checkpoint!  { addr -- }  here addr saved-here !  newest @ addr saved-newest !  code-here addr saved-code ! ;
: newest-named  ( -- nt )  newest @  begin  dup >wordlist ul@ 0=  while  older  repeat ;
: forget-to  { xt -- }
  begin  newest @ xt <>  while
    newest @  dup >wordlist ul@ if dup hash-out then  older newest !
  repeat
  xt last-xt !  newest-named last-name !  first-newest @ xt min first-newest ! ;
: roll-back  { addr -- }  \ The space is cleared, because the collector looks beyond `here`.
  addr saved-code @ code-truncate  addr saved-newest @ forget-to
  addr saved-here @  dup here over - 0 max erase  dp ! ;

: /definition  ( -- u )  definition-end this-xt - ; inline
: outer-definition  ( -- addr )  #open-definitions @ /definition * outer-definitions + ;

: start-code  ( xt -- )
  this-xt !  compiled @ first-instruction !
  frame-size off  recursive? off  effects? off  leaves off  visible-locals off  dead? off
  0 [op] enter op, ;
: open-definition  ( xt -- )
  #open-definitions @ max-nesting = #deep-definitions and throw
  this-xt outer-definition /definition move  1 #open-definitions +!
  visible-locals @ outer-locals !  state @ outer-state !  dead? @ outer-dead? !
  dup this-name !  start-code ;
: close-definition  ( -- )
  first-instruction @ compiled !
  outer-locals @ visible-locals !  outer-state @ state !  outer-dead? @ dead? !
  -1 #open-definitions +!  outer-definition this-xt /definition move ;

: patch-code  ( -- )  \ Fill in what only the end can tell: the frame's size, the definition's place.
  compiled @ first-instruction @ ?do
    i instruction-at @  dup opcode [op] exit <= if  frame-size @ i operand!  then
    itself [op] call >instruction = if  code-here i operand!  then
  loop ;
: finish-code  ( -- )
  0 [op] exit op,  frame-size @ recursive? @ or if patch-code then
  first-instruction @ instruction-at  compiled @ first-instruction @ -  code-append
  code-base + this-xt @ !  first-instruction @ compiled ! ;

: common-locals  { a b -- locals }  \ Where two chains of locals meet. Newer locals lie higher.
  begin a b <> while  a b u> if  a >sibling ul@ to a  else  b >sibling ul@ to b  then  repeat  a ;
: join-locals  ( locals -- )  \ A branch that saw these locals lands here.
  dead? @ 0= if  visible-locals @ common-locals  then  visible-locals !  dead? off ;

: abandon-definitions  ( n -- )  \ Undo the open definitions beyond the first n.
  begin  dup #open-definitions @ <  while
    before-definition @ if  before-definition roll-back  before-definition off  then  close-definition
  repeat  drop ;

149760 constant locals-room
149760 scratch: locals-area   \ the headers of locals, which last only as long as their definition
