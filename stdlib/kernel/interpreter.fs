\ The text interpreter.

private

defer other-literal  ( c-addr u -- flag )  \ Interpret or compile what is no word and no integer.
: no-literal  ( c-addr u -- flag )  2drop false ;
' no-literal is other-literal

: check-range  ( too-large? -- )  if  last-word 2@ #out-of-range throw-about  then ;
: single  ( d -- n )  1+ 1 u> check-range ;
: interpret-number  ( c-addr u -- i*x )
  2dup 2>r s>number? if
    2rdrop  wrapped? @ check-range
    dpl @ 0< if  single  state @ if lit, then  else  state @ if swap lit, lit, then  then exit
  then
  2drop  2r@ other-literal 0= if  2r@ #undefined throw-about  then  2rdrop ;
: refuse-word  ( nt -- )  name>string #compile-only throw-about ;
defer stand-in  ( nt -- xt )  \ What the interpreter executes in place of a compile-only word.
' refuse-word is stand-in
: check-interpretable  ( nt -- xt )  dup compile-only-flag flag? if stand-in then ;

public

: interpret  ( i*x -- j*x )  \ Interpret the rest of the line.
  begin  parse-name dup  while
    2dup find-name ?dup if
      nip nip  state @ 0= if  check-interpretable execute  else
        dup immediate-flag flag? if  execute  else  compile,  then
      then
    else  interpret-number  then
  repeat  2drop ;

private

40 scratch: comment-start

: check-finished  ( n -- )  \ No more than n definitions may be open.
  #open-definitions @ < if  definition-start return-to-bookmark  this-name @ name>string #open-definition throw-about  then ;

: with-input  ( i*x xt -- j*x n )  \ Run xt on the source that was just pushed, and pop that.
  #open-definitions @ >r  catch
  dup if  note-place  r@ abandon-definitions  then  rdrop  pop-input ;

public

: execute-parsing  ( i*x c-addr u xt -- j*x )  \ Execute xt with a string as the input source.
  -rot push-input with-input rethrow ;
: evaluate  ( i*x c-addr u -- j*x )  \ Interpret a string.
  ['] interpret execute-parsing ;

: \  ( "text" -- )  \ Skip the rest of the line.
  blk @ if  >in @ 2 - 63 or 1+  else  source nip  then  >in ! ; immediate
: (  ( "text<paren>" -- )  \ Skip a comment. In a file it may go on over several lines.
  comment-start bookmark!
  begin  ')' parse + source + =  source-id 0> and  while
    refill 0= if  comment-start return-to-bookmark  s" a ( comment is never closed" #end-of-file throw-about  then
  repeat ; immediate
