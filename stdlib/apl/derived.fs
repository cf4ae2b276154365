\ From trees to Forth: the primitive operators. Each of these words compiles a call of a derived
\ function, ( derived mode -- ). The mode is optional only for those that the table of glyphs calls shy.

require calls.fs
require operators.fs
require purity.fs

wordlists: arrays array/lists apl-functions function-helpers apl-translator

: left-xt,   ( derived mode -- )  dup optional? if  postpone loud  then  swap derived>left swap xt, ;
: right-xt,  ( derived mode -- )  swap derived>right swap xt, ;

: takes?  { derived mode valence -- f }   \ Is the call of this valence? If not, that is an error.
  mode valence and 0<>  dup 0= if  derived mode wrong-valence,  then ;

: pure-operand?  ( derived -- f )  derived>left  dup #primitive kind? if  drop false  else  pure?  then ;
: purity,  ( derived -- )  derived>left pure? postpone literal ;

: each,  { derived mode -- }
  derived mode left-xt,  derived mark,
  mode  derived pure-operand? if  ['] pure-each-item ['] pure-each-pair  else  ['] each-item ['] each-pair  then  either, ;

\ A dfn such as {⍺+⍵} is its primitive, where that makes a scan or a window linear.
: plainest  { f -- f' }
  f #dfn kind? 0= if  f exit  then
  f dfn>statements length 1 <> if  f exit  then
  f dfn>statements head  dup guard  swap body { guarded tokens }
  guarded tokens length 3 <> or if  f exit  then
  tokens pop '⍵ names?  swap pop  swap head '⍺ names?  rot and  over glyph-token? and 0= if  drop f exit  then
  scope  f dfn>scope to scope  swap name>symbol meaning  swap to scope
  dup #primitive kind? 0= if  drop f  then ;

: fold,  { derived mode monadic-xt dyadic-xt -- }
  mode dyadic? dyadic-xt 0= and if  derived mode wrong-valence, exit  then
  derived derived>left  mode dyadic? dyadic-xt 0= or if  plainest  then  dyadic xt,
  derived mark,  mode monadic-xt dyadic-xt either, ;

: reduce-last,   ( derived mode -- )  ['] reduce-last  ['] n-wise-last  fold, ;
: reduce-first,  ( derived mode -- )  ['] reduce-first ['] n-wise-first fold, ;
: reduce-axis,   ( derived mode -- )  ['] reduce-axis  ['] n-wise-axis  fold, ;
: scan-last,     ( derived mode -- )  ['] scan-last  0 fold, ;
: scan-first,    ( derived mode -- )  ['] scan-first 0 fold, ;
: scan-axis,     ( derived mode -- )  ['] scan-axis  0 fold, ;

: outer,  { derived mode -- }
  derived mode dyadic takes? 0= if  exit  then
  derived mode left-xt,  derived mark,
  derived pure-operand? if  postpone pure-outer-product  else  postpone outer-product  then ;

: inner,  { derived mode -- }
  derived mode dyadic takes? if  derived dyadic left-xt,  derived dyadic right-xt,  derived mark,  postpone inner  then ;

: key,  { derived mode -- }
  derived dyadic left-xt,  derived mark,  mode ['] key-indices ['] key-values either, ;


\ The operators that only steer arguments need no word of their own.

: constant,  ( array mode -- )  ['] drop ['] 2drop either,  array, ;

: commute,  { derived mode -- }
  derived derived>left { f }
  f array-node? if  f mode constant, exit  then
  mode ['] dup ['] swap either,  f dyadic mode as-called apply, ;

: compose,  { derived mode -- }
  derived operands { f g }
  f function? g function? and if  g monadic apply,  f mode apply, exit  then
  derived mode monadic takes? 0= if  exit  then
  f function? if  g array,  f  else  f array,  postpone swap  g  then  dyadic mode as-called apply, ;

: on-left,  ( function -- )  postpone swap  monadic apply,  postpone swap ;

: over,  { derived mode -- }
  derived operands { f g }
  g monadic apply,  mode dyadic? if  g on-left,  then  f mode apply, ;

: behind,  { derived mode -- }
  derived operands { f g }
  mode dyadic? 0= if  postpone dup  then  f on-left,  g dyadic mode as-called apply, ;


\ Does the function work on each row by itself, whatever the rank of its argument?
: row-wise?  { f -- f }
  f #primitive kind? if  f primitive>monadic ['] reverse-last = exit  then
  f s" /" derived-by?  f s" \" derived-by? or  f #derived kind? and  dup if  drop  f pure?  then ;

: rank,  { derived mode -- }
  derived derived>right function? if  derived operands mode atop, exit  then
  mode valence monadic =  derived derived>left row-wise? and if
    derived mode left-xt,  derived derived>right array,  derived mark,  postpone on-rows exit
  then
  derived mode left-xt,  derived derived>right array,  derived purity,
  derived mark,  mode ['] at-rank1 ['] at-rank2 either, ;

: left-operand-xt,  { derived mode -- }   \ An array is a function that gives it.
  derived derived>left array-node? 0= if  derived mode left-xt, exit  then
  begin-word { xt }  derived derived>left mode constant,  end-word  xt postpone literal ;

: at,  { derived mode -- }
  derived derived>right { places }
  places function? if  postpone dup  places monadic apply,  else  places array,  then
  derived mode left-operand-xt,  derived mark,
  places function? if  postpone at-mask  else  postpone at-indices  then ;


\ Power. The inverse is compiled too, unless the count is plainly not negative.

defer inverse-of  ( function -- function' )

: natural?  ( node -- f )  dup constant? if  constant>value dup integer? swap 0>= and  else  drop false  then ;

: power,  { derived mode -- }
  derived operands { f n }
  derived mode left-xt,
  n function? if  derived dyadic right-xt,  derived mark,  mode ['] until1 ['] until2 either, exit  then
  n array,  derived mark,
  n natural? 0= if  f inverse-of derived place placed mode valence xt,  postpone directed  then
  mode  f pure? if  ['] pure-repeat1  else  ['] repeat1  then  ['] repeat2 either, ;


\ An axis goes on top of the arguments, to the word that the table of glyphs names for it.

table axis-forms

: no-axis,  ( derived -- )  s" the function takes no axis" complain, ;

: primitive-axis,  { derived xt -- }
  xt axis-forms look if  derived mark,  compile, exit  then
  xt if  xt scalar-function? if  xt postpone literal  derived mark,  postpone along-axes exit  then  then
  derived no-axis, ;

: axis,  { derived mode -- }
  derived operands array, { f }
  f #primitive kind? if  derived  f mode primitive-xt  primitive-axis, exit  then
  f principal #operator kind? if
    f principal operator>compiler axis-forms look if  f mode rot execute exit  then
  then  derived no-axis, ;


\ Stencil.

: stencil,  { derived mode -- }
  derived mode monadic takes? 0= if  exit  then
  derived derived>right function? if  derived s" the window sizes must be an array" complain, exit  then
  derived dyadic left-xt,  derived derived>right array,  derived purity,  derived mark,  postpone stencil ;

;wordlists
