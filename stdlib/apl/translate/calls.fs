\ From trees to Forth: applying a function, whether it is a primitive, a train or derived by an operator.
\ The functions here are closed, and the arguments are on the stack when the compiled code runs.

require dfns.fs

wordlists: arrays array/lists apl-functions apl-translator apl/translate/

: wrong-valence,  ( function mode -- )
  dyadic? if  s" the function takes no left argument"  else  s" the function needs a left argument"  then
  complain, ;

: needed,  { function mode -- }  function may-be-shy?  mode optional? 0= and if  postpone needed  then ;


\ Primitives, and the Forth words given to apl: .

: primitive,  { function mode -- }
  function mode primitive-xt  dup 0= if  drop  function mode wrong-valence, exit  then
  function mark,  compile,  function mode needed, ;

: scoped,  { function mode -- }
  mode dyadic? if  function mode wrong-valence, exit  then
  function scoped>scope scope-literal,  function mark,  function scoped>xt compile,  function mode needed, ;

: foreign,  { function mode -- }
  mode dyadic? function foreign>flipped? and if  postpone swap  then
  function foreign>xt postpone literal  function mark,  mode ['] call-monadic ['] call-dyadic either, ;

defer traditional,  ( function mode -- )


\ Trains.

: fork,  { left middle right mode -- }
  left array-node? if  right mode valence apply,  left array,  else
    mode ['] dup ['] 2dup either,  right mode valence apply,
    mode ['] swap ['] -rot either,  left mode valence apply,
  then
  postpone swap  middle dyadic mode as-called apply, ;

: atop,  { f g mode -- }  g mode valence apply,  f monadic mode as-called apply, ;

: train,  { function mode -- }
  function train>left if  function parts mode fork,  else  function parts rot drop mode atop,  then ;


: evaluate,  { function mode -- }
  function array-node? mode valence and if  function s" a function is needed here" complain, exit  then
  function mode  function principal node-kind case
    #primitive   of  primitive,  endof
    #scoped      of  scoped,  endof
    #foreign     of  foreign,  endof
    #dfn         of  dfn,  endof
    #traditional of  traditional,  endof
    #train       of  train,  endof
    #operator    of  function principal operator>compiler execute  endof
  endcase ;

:noname  { function mode -- }
  function may-be-shy? if  function mode evaluate, exit  then
  function mode valence evaluate,  mode optional? if  postpone loud  then ; is apply,


\ An operator gets its function as an execution token: a primitive's own, if it is one, so that
\ the operator can tell which kernel does the same work.

: function-xt  { function mode -- xt }
  function #primitive kind?  function may-be-shy? 0= and if  function mode primitive-xt ?dup if  exit  then  then
  function #dfn kind? if  function mode instance-of >xt @ exit  then
  begin-word { xt }  function mode apply,  end-word  xt ;

:noname  ( function mode -- )  function-xt postpone literal ; is xt,

;wordlists
