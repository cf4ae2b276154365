\ From trees to Forth: the primitive operators. Each of these words compiles a call of a derived
\ function, ( derived mode -- ). The mode is optional only for those that the table of glyphs calls shy.

require calls.fs
require apl/operators/exports.fs
require apl/analyse/exports.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/translate/

: left-xt,   ( derived mode -- )  dup optional? if  postpone loud  then  swap derived>left swap xt, ;
: right-xt,  ( derived mode -- )  swap derived>right swap xt, ;

: takes?  { derived mode valence -- f }   \ Is the call of this valence? If not, that is an error.
  mode valence and 0<>  dup 0= if  derived mode wrong-valence,  then ;

: left-analysis  ( derived mode -- analysis )  swap derived>left swap analyse ;

\ A primitive has kernels of its own, and gains nothing from bundles.
: for-bundles?  { derived mode -- f }
  derived derived>left #primitive kind? if  false  else  derived mode left-analysis pure?  then ;

: each,  { derived mode -- }
  derived mode left-xt,  derived mark,
  mode  derived mode for-bundles? if  ['] pure-each-item ['] pure-each-pair
  else  ['] each-item ['] each-pair  then  either, ;

\ A function that equals a primitive is given as that, which makes a scan or a window linear.
: folded-xt,  { derived -- }
  derived dyadic left-analysis equal-primitive ?dup if  postpone literal  else  derived dyadic left-xt,  then ;

\ A plain reduction is linear anyway, and keeps its function: {⍺+⍵}/⍬ is an error, unlike +/⍬.
: fold,  { derived mode monadic-xt dyadic-xt -- }
  mode dyadic? dyadic-xt 0= and if  derived mode wrong-valence, exit  then
  mode dyadic? dyadic-xt 0= or if  derived folded-xt,  else  derived dyadic left-xt,  then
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
  derived mode for-bundles? if  postpone pure-outer-product  else  postpone outer-product  then ;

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


: rank,  { derived mode -- }
  derived derived>right function? if  derived operands mode atop, exit  then
  derived mode left-analysis { analysis }
  derived mode left-xt,  derived derived>right array,  derived mark,
  mode valence monadic =  analysis row-wise? and if  postpone on-rows exit  then
  analysis pure? postpone literal  mode ['] at-rank1 ['] at-rank2 either, ;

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
  n natural? 0= if  f inverse-of derived node-place placed mode valence xt,  postpone directed  then
  mode  f mode analyse pure? if  ['] repeat-pure  else  ['] repeat1  then  ['] repeat2 either, ;


\ An axis goes on top of the arguments, to the word that the table of glyphs names for it.

side-table axis-forms

: no-axis,  ( derived -- )  s" the function takes no axis" complain, ;

: primitive-axis,  { derived xt -- }
  xt axis-forms find-entry if  derived mark,  compile, exit  then
  xt if  xt scalar-function? if  xt postpone literal  derived mark,  postpone along-axes exit  then  then
  derived no-axis, ;

: axis,  { derived mode -- }
  derived operands array, { f }
  f #primitive kind? if  derived  f mode primitive-xt  primitive-axis, exit  then
  f principal #operator kind? if
    f principal operator>compiler axis-forms find-entry if  f mode rot execute exit  then
  then  derived no-axis, ;


\ Stencil.

: sum-test,  { analysis -- }   \ Given the window sizes, also leaves whether the function sums such a window.
  1 analysis sums?  2 analysis sums? or 0= if  postpone false exit  then
  postpone dup  postpone last-axis  analysis s" analysis" symbol named-literal,  postpone sums? ;

: stencil,  { derived mode -- }
  derived mode monadic takes? 0= if  exit  then
  derived derived>right function? if  derived s" the window sizes must be an array" complain, exit  then
  derived dyadic left-analysis { analysis }
  derived dyadic left-xt,  derived derived>right array,  analysis sum-test,  analysis pure? postpone literal
  derived mark,  postpone stencil ;

;wordlists
