\ Applying a closed function to terms. Its array operands are terms too. What is not known here is not pure.

require terms.fs

wordlists: internal arrays array/lists apl-functions apl-translator apl/analyse/

0 value analysis      \ the innermost one that is being made
false value impure?
0 value nodes-left    \ A dfn is followed at each of its calls, so the pass must give up somewhere.

2000 constant most-nodes
12 constant most-calls   \ in a term

: new-leaf  ( -- term )  0 #slot #array leaf ;

new-leaf lasting constant opaque-leaf

: opaque  ( -- term )  true analysis to opaque?  opaque-leaf ;
: impure  ( -- term )  true to impure?  opaque-leaf ;
: give-up?  ( -- f )  -1 +to nodes-left  nodes-left 0< impure? or  dup to impure? ;

: call-term  ( left|0 function right -- term )
  #call #array node  dup analysis calls-made cons analysis to calls-made ;

defer applied  ( left|0 function right -- term )

: part-of?  { part term -- f }
  part term = if  true exit  then
  term call-term? if  part term call>left recurse  part term call>right recurse or  else  false  then ;

\ A call whose result is dropped may still fail, so a term must hold every call that was made.
: whole-term?  { term -- f }
  analysis opaque? impure? or  analysis calls-made length most-calls > or if  false exit  then
  analysis calls-made  begin  ?dup while  pop term part-of? 0= if  drop false exit  then  repeat  true ;

: analysis-of  { function with-⍺? -- analysis }
  analysis  /analysis record to analysis  function analysis to analysed-function
  with-⍺? new-leaf and analysis to ⍺-leaf  new-leaf analysis to ⍵-leaf
  analysis ⍺-leaf  function  analysis ⍵-leaf  applied
  dup whole-term? and analysis to result-term  impure? 0= analysis to pure?
  analysis swap to analysis ;

: primitive-applied  { ⍺ function ⍵ -- term }
  function pure-trait trait? 0= if  impure exit  then
  ⍺ if  function primitive>dyadic  else  function primitive>monadic  then case
    ['] same   of  ⍵  endof
    ['] right  of  ⍵  endof
    ['] left   of  ⍺  endof
    ⍺ function ⍵ call-term swap
  endcase ;

: atop-applied  { left f g right -- term }  0 f  left g right applied  applied ;

: train-applied  { left train right -- term }
  train parts { f g h }
  f 0= if  left g h right atop-applied exit  then
  left h right applied { y }  f array-node? if  f  else  left f right applied  then  g y applied ;

: compose-applied  { left f g right -- term }
  f function? g function? and if  left f  0 g right applied  applied exit  then
  left if  opaque drop  then  f function? if  right f g  else  f g right  then  applied ;

: few-repeats?  ( term -- f )  dup integer-term? if  constant>value 1 4 within  else  drop false  then ;

: left-or-right  ( left|0 right -- term )  over if  drop  else  nip  then ;

: commute-applied  { left f right -- term }  f array-node? if  f  else  right f  left right left-or-right  applied  then ;
: over-applied  { left f g right -- term }  left dup if  drop 0 g left applied  then  f  0 g right applied  applied ;
: behind-applied  { left f g right -- term }  0 f  left right left-or-right  applied  g right applied ;
: power-applied  { left f n right -- term }  right  n constant>value 0 do  left f rot applied  loop ;

: always-dyadic?  { derived -- f }  \ Does it call its left operand with ⍺, however it is called itself?
  derived principal operator>row  dup if  name>string s" / ⌿ \ ⍀ ∘. . ⌸ ⌺" 2swap search nip nip  then ;

: operand-analysed  { operand with-⍺? -- node }
  operand function? if  operand with-⍺? analysis-of >operand-node  else  operand  then ;

: operands-analysed  { derived with-⍺? -- derived' }  \ An axis belongs to the function on its left, and is no call of it.
  derived operands { f g }
  derived s" []" derived-by? f #derived kind? and if  f with-⍺? recurse
  else  f  with-⍺? derived always-dyadic? or operand-analysed  then
  derived derived>operator  g  derived s" @" derived-by? 0= operand-analysed  derived remade ;

: derived-applied  { left derived right -- term }
  derived operands { f g }
  derived principal pure-trait trait? 0= if  impure exit  then
  derived s" ⍨" derived-by? if  left f right commute-applied exit  then
  derived s" ∘" derived-by? if  left f g right compose-applied exit  then
  derived s" ⍥" derived-by? if  left f g right over-applied exit  then
  derived s" ⍛" derived-by? if  left f g right behind-applied exit  then
  derived s" ⍤" derived-by? g function? and if  left f g right atop-applied exit  then
  derived s" ⍣" derived-by? g few-repeats? and if  left f g right power-applied exit  then
  left  derived left 0<> operands-analysed  right call-term ;

defer dfn-applied  ( left|0 function right -- term )

:noname  { left function right -- term }
  give-up? if  opaque-leaf exit  then
  function function? 0= if  opaque exit  then
  left function right  function principal node-kind case
    #primitive of  primitive-applied  endof
    #train     of  train-applied  endof
    #operator  of  derived-applied  endof
    #dfn       of  dfn-applied  endof
    2drop 2drop impure 0
  endcase ; is applied

;wordlists
