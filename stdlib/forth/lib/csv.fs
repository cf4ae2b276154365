\ Files of comma-separated values. A field in quotes may hold separators, line ends and doubled quotes.

',' value csv-separator  ( -- char )  \ What stands between two fields.
'"' value csv-quote  ( -- char )  \ What stands round a field.

get-current  wordlist >order definitions

variable contents   \ of the field at hand

: take?  ( c-addr u char -- c-addr' u' flag )
  >r dup if  over c@ r@ =  else  false  then  rdrop  dup >r 1 and /string r> ;
: keep  ( c-addr u -- c-addr' u' )  over c@ contents c$+!  1 /string ;
: quoted  ( c-addr u -- c-addr' u' )  \ Take all up to the closing quote.
  begin  dup 0= abort" a quoted field is never closed"
    csv-quote take? if  csv-quote take? 0= ?exit  csv-quote contents c$+!  else  keep  then
  again ;
: line-end?  ( c-addr u -- c-addr' u' flag )
  #cr take? >r  #lf take? r> or  over 0= or ;
: take-field  ( c-addr u -- c-addr' u' last? )
  0 contents $!len  csv-quote take? if quoted then
  begin  csv-separator take? if false exit then  line-end? 0=  while  keep  repeat  true ;
: take-line  ( c-addr u xt line -- c-addr' u' )
  0 {: xt line column :}
  begin  take-field >r 2>r  contents $@ column line xt execute  1 +to column  2r> r>  until ;

set-current

: read-csv  ( c-addr u xt -- )  \ Execute xt ( c-addr u field line -- ) on each field. Fields count from 0, lines from 1.
  {: xt :}  slurp-file over 1 {: text line :}
  2dup s\" \ufeff" string-prefix? 3 and /string
  begin  dup  while  xt line take-line  1 +to line  repeat  2drop  text free throw ;
: .quoted-csv  ( c-addr u -- )  \ Print a field in quotes.
  csv-quote emit  bounds ?do  i c@ dup csv-quote = if dup emit then  emit  loop  csv-quote emit ;

previous
