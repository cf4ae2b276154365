\ A function as text, much as it was written.

require results.fs

wordlists: arrays array/lists apl-functions apl-translator apl/runtime/

: .source  { place -- }
  place >script @ >text @  place >from @  place >to @ over -  slice .characters ;

defer .function  ( node -- )

: .operand  { node -- }
  node 0= if  exit  then
  node function? node operator? or if  node .function exit  then
  node frozen constant>value { x }
  x rank 1 <= x nested? 0= and if  x format .characters exit  then
  ." (array of shape " x shape format .characters ." )" ;

: .grouped  ( node|0 -- )  dup compound? if  ." (" .operand ." )"  else  .operand  then ;

: .left-operand  ( node|0 -- )  dup #train kind? if  .grouped  else  .operand  then ;

: .derived  { node -- }
  node parts { left operator right }
  operator s" ∘." glyph? if  ." ∘." left .grouped exit  then
  left .left-operand
  operator s" []" glyph? if  ." [" right .operand ." ]" exit  then
  operator .function  right array-node? if  space  then  right .grouped ;

:noname  { node -- }
  node node-kind case
    #derived of  node .derived  endof
    #train   of  node train>left .left-operand  node train>middle .left-operand  node train>right .operand  endof
    node node-place .source
  endcase ; is .function

: show-function  ( node -- )  .function cr ;

: show-result  ( x -- )
  manner case  #loud of  show-value  endof  #functional of  show-function  endof  nip  endcase ;

;wordlists
