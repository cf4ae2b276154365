\ Finding the words that the compiler copied into a definition instead of calling them.

: body-start  ( xt -- index )  >code 1+ ;
: as-copied  ( instruction -- instruction' )
  dup opcode [op] tail = if  operand [op] call >instruction  then ;
: copy-length  { xt -- n }  \ How many instructions compiling an inline word lays down.
  xt body-start  begin  dup code@ opcode  dup [op] exit <>  while
    [op] tail = if  1+ xt body-start - exit  then  1+
  repeat  drop xt body-start - ;

: copy-at?  { index xt -- flag }
  xt copy-length 0 ?do
    xt body-start i + code@  dup as-copied index i + instruction@ <>  swap opcode branching? or
    i 0<> index i + joined? 0= and  or if  false unloop exit  then
  loop  true ;
: compiled-at  { index xt -- n | 0 }  \ The length of what `compile,` makes of xt, if that is at index.
  xt inline-flag flag? if  index xt copy-at? xt copy-length and
  else  index op@ [op] call =  index operand@ xt >code = and  1 and  then ;
: follows  { index xt -- n | 0 }  index joined? if  index xt compiled-at  else  0  then ;

\ Many short words have the same code: `8 +` may be any second field. So a word is named only if it
\ is a common idiom or a single instruction, or if its code could hardly be anything else.

create idioms
  ' 1+ , ' 1- , ' 2* , ' 2/ , ' 0> , ' cells , ' cell+ , ' aligned , ' on , ' off , ' count ,
  ' bounds , ' erase , ' catch , ' j , ' k , ' 2r@ , ' 2r> ,
here constant idioms-end

5 constant telling-length

: idiom?  { xt -- flag }  false  idioms-end idioms do  i @ xt = or  cell +loop ;
: address?  ( x -- flag )  stack-base here 1+ within ;
: telling?  { xt -- flag }
  xt body-start code@  dup opcode swap operand  xt copy-length { op n length }
  op [op] lit = if
    n address?  length 1 > if  xt body-start 1+ code@ opcode  dup [op] lit-high = swap [op] call = or  or  then
  else  length 1 = op [op] call <> and  then
  length telling-length >= or  xt idiom? or ;
: candidate?  { xt -- flag }
  xt inline-flag flag? if  xt @ 0<>  xt name>string nip 0<> and  else  false  then ;

: inlined-word  { index -- xt n | 0 0 }  \ The longest match at index, and of those the oldest.
  0 0 { best longest }
  subject older begin ?dup while  { xt }
    xt candidate? if  xt body-start code@ as-copied index instruction@ = if
      index xt compiled-at  dup longest 1 max >= if  xt telling? if  dup to longest  xt to best  then then  drop
    then then
    xt older
  repeat  best longest ;

: is-word?  { x -- flag }  \ Tell whether x is an xt.
  x address? 0= if false exit then
  newest @ begin  dup x u>  while  older  repeat  x = ;
: deferred?  { xt -- flag }
  xt candidate? xt >setter ul@ and if  xt copy-length 3 =  xt body-start 2 + code@ [op] execute = and  else  false  then ;
