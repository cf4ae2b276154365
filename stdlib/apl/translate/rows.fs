\ The words that make the rows of the tables of glyphs and system names. Each reads a name and the
\ rest of its row, in which - stands for a meaning that is lacking.

require derived.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/translate/

0 value last-row

: glyph  ( node "glyph" -- )
  get-current >r  glyphs set-current  create  r> set-current  lasting to last-row
  last-row #operator kind? if  last-row parts drop latest last-row remade  last-row /node move  then ;

: row  ( xt "glyph" -- )  >in @ >r  parse-name 2drop  execute  >in @ r> >in ! swap glyph  >in ! ;

: meaning-xt  ( "name" -- xt|0 )  >in @  parse-name s" -" str= if  drop 0  else  >in !  '  then ;
: primitive   ( monadic dyadic -- node )  0 #primitive #function node ;

: function:  ( "glyph" "monadic" "dyadic" -- )  [: meaning-xt meaning-xt primitive ;] row ;
: scoped:    ( "glyph" "monadic" -- )  [: ' #scoped #function leaf ;] row ;
: monadic:   ( "glyph" "compiler" -- )  [: ' #operator #monadic-operator leaf ;] row ;
: dyadic:    ( "glyph" "compiler" -- )  [: ' #operator #dyadic-operator leaf ;] row ;
: slash:     ( "glyph" "compiler" "dyadic" -- )
  [: '  0 ' primitive lasting  0 #operator #monadic-operator node ;] row ;
: niladic:   ( "name" "fetch" "store" -- )  [: ' meaning-xt 0 #system #array node ;] row ;
: setting:   ( "name" "fetch" "store" "cell" -- )  [: ' ' ' >body #system #array node ;] row ;

: missing:  ( "feature" "names" -- )
  '"' parse 2drop '"' parse symbol #missing #unparsed leaf { node }
  begin  parse-name dup while  nextname  node glyph  repeat  2drop ;

\ These go at the end of a row.

: +trait  ( trait node -- )  >traits  tuck @ or swap ! ;

: or-shy  ( -- )  shy-trait last-row +trait ;
: pure  ( -- )  pure-trait last-row +trait  last-row slash? if  pure-trait last-row operator>function +trait  then ;

: axis-form  ( xt|0 "name" -- )  meaning-xt ?dup if  axis-forms entry,  else  drop  then ;

: axis:  ( "first" "second" -- )   \ The same two meanings, with an axis.
  last-row #operator kind? if
    last-row operator>compiler axis-form  last-row operator>function
  else  last-row primitive>monadic axis-form  last-row  then
  primitive>dyadic axis-form ;

;wordlists
