\ Branches back into control structures.
\
\ This replays the compiler's control-flow stack. Where the branches do not nest, it shows the
\ `cs-roll` that makes them so: any definition comes out as Forth that compiles to the same code.

1 constant an-orig   \ with the index where its branch lands
2 constant a-dest    \ with the index of the branch that comes back to it
3 constant a-do      \ with the index of its `loop`
4 constant a-case    \ with the index after its `endcase`
5 constant a-try     \ with the index where a throw lands
6 constant a-restore

: open-structures  ( -- n )  reading reading-depth @ ;
: structure  ( n -- addr )  open-structures 1- swap - /structure *  reading reading-structures @ + ;
: structure@  ( n -- index kind )  dup open-structures < if  structure 2@  else  drop 0 0  then ;
: open  ( index kind -- )  1 reading reading-depth +!  0 structure 2! ;
: close  ( -- )  open-structures if  -1 reading reading-depth +!  then ;
: innermost?  ( index kind -- flag )  0 structure@ d= ;

: find-structure  { index kind -- n | -1 }
  open-structures 0 ?do  i structure@ index kind d= if  i unloop exit  then  loop  -1 ;
: lift  { n -- }  n structure@  n 1- structure n structure n /structure * move  0 structure 2! ;
: bring-up  ( index kind -- )
  find-structure dup 0> if  break s" [" token  space dup . ." cs-roll ]"  lift  else  drop  then ;
: loop-end  ( -- index | 0 )  \ The `loop` of the innermost counted loop.
  open-structures 0 ?do  i structure@ a-do = if  unloop exit  then  drop  loop  0 ;

: jumps-to?  { index goal -- flag }
  index op@ [op] branch =  index op@ [op] ?branch = or  index target goal = and ;

: .thens  ( -- )
  begin  cursor an-orig find-structure 0< 0=  while
    cursor an-orig bring-up  close  s" then" closer
  repeat ;
: .begins  ( -- )
  cursor from-after landing? if
    cursor last-index do  i cursor jumps-to? if  i a-dest open  break s" begin" opener  then  -1 +loop
  then ;
: .landings  ( -- )  cursor true landing? if  .thens .begins  then ;

\ `of` is `over = if drop`, and each `endof` jumps past the `drop` that `endcase` leaves.

: tests?  { index -- flag }
  index op@ [op] over =  index 1+ [op] = op-follows? and
  index 2 + [op] ?branch op-follows? and  index 3 + [op] drop op-follows? and ;
: endof-of  ( index -- index' )  2 + target 1- ;
: only-endofs?  { index end -- flag }
  0  end index do
    i op@ branching? i target end = and if 1+ then
    i tests? if  i endof-of end jumps-to? if 1- then  then
  loop  0= ;
: case-end  { index -- end | 0 }  \ Where the case ends whose `of` starts at index.
  index tests? 0= if 0 exit then
  index endof-of { jump }  jump target { end }
  jump index > jump op@ [op] branch = and  end jump 1+ > and  end 1- op@ [op] drop = and
  if  index end only-endofs? end and  else  0  then ;
: .case  ( index -- )
  case-end ?dup if
    dup a-case innermost? if  drop  else  a-case open  s" case" opener  then
  then ;
: .of  ( -- )  cursor endof-of 1+ an-orig open  s" of" opener  4 advance ;
: .endcase  ( -- )  close  s" endcase" closer  1 advance ;

: .forward-if  { goal -- }
  0 structure@ a-dest =  swap goal < and  goal an-orig open
  if  1 lift  s" while" divider  else  s" if" opener  then ;
: .forward-jump  { goal -- }
  goal 1- loop-end = if  s" leave" token exit  then
  cursor 1+ an-orig innermost? 0= if  goal an-orig open  s" ahead" opener exit  then
  close  goal a-case innermost? if  s" endof" closer  else  goal an-orig open  s" else" divider  then ;
: .backward  ( conditional? -- )
  cursor a-dest bring-up close  if  s" until" closer exit  then
  cursor 1+ an-orig innermost? if  close s" repeat"  else  s" again"  then  closer ;
: .branch  ( -- )
  cursor op@ [op] ?branch = { conditional? }
  cursor operand@ 0> if
    cursor target  conditional? if .forward-if else .forward-jump then
  else  conditional? .backward  then  1 advance ;

: starts-loop?  ( -- flag )
  cursor op@ [op] ?do =  cursor op@ [op] 2>r =  cursor 1+ from-loop landing? and  or ;
: matching-loop  ( -- index )
  last-index cursor ?do  i op@ looping?  i target cursor 1+ = and if  i unloop exit  then  loop  0 ;
: .do  ( -- )
  matching-loop a-do open  cursor op@ [op] ?do = if  s" ?do"  else  s" do"  then  opener  1 advance ;
: .loop  ( -- )  \ The instruction after it discards the limit and the index.
  cursor a-do bring-up close  cursor op@ [op] loop = if  s" loop"  else  s" +loop"  then  closer
  cursor 1+ op@ [op] 2rdrop = if 2 else 1 then advance ;

: .flow  ( -- flag )  \ Show the control word at the cursor, if there is one.
  cursor op@ [op] lit =  cursor 1+ joined? and if  cursor 1+ .case  then  cursor .case
  true
  cursor case-end if  .of exit  then
  cursor 1+ a-case innermost? if  .endcase exit  then
  starts-loop? if  .do exit  then
  cursor op@ looping? if  .loop exit  then
  cursor op@ branching? if  .branch exit  then
  drop false ;
