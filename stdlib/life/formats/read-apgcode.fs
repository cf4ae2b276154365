\ Reading an apgcode, such as xq4_153. After the underscore come strips five cells high. Each digit
\ in base 32 is a column; w, x and y skip columns, and z starts the next strip.

require read-lines.fs

wordlists: life/common/ life/ life/formats/

5 constant strip-height

: base36-digits  ( -- c-addr u )  s" 0123456789abcdefghijklmnopqrstuvwxyz" ;
: base36  ( char -- n )  base36-digits index-in ;

: apgcode?  ( c-addr u -- flag )
  '_' cut-at { body length prefix size }
  size 2 >  length 0> and 0= if  false exit  then
  prefix size first-char 'x' =  prefix 1+ c@ lower s" spq" among? and
  prefix size 2 /string digits? and  body length base36-digits only? and ;

: paint-column  { bits -- }
  strip-height 0 do  bits i has-bit? if  pen-x pen-y i + 1 1 paint  then  loop  pen-x 1+ to pen-x ;

: skip-columns  ( n -- )  pen-x + to pen-x ;

: apgcode-item  { c-addr u -- n }  \ Gives its length.
  c-addr c@ case
    'w' of  2 skip-columns  1  endof
    'x' of  3 skip-columns  1  endof
    'y' of  u 1 = if  say" the apgcode ends in y, which needs a count" refuse  then
            c-addr 1+ c@ base36 4 + skip-columns  2  endof
    'z' of  0 to pen-x  pen-y strip-height + to pen-y  1  endof
    dup base36 paint-column  1 swap
  endcase ;

: read-apgcode  ( -- )
  ['] read-comment skip-comments  home-pen  take-line trimmed '_' cut-at 2drop
  begin  dup while  2dup apgcode-item /string  repeat 2drop
  ['] read-comment skip-comments  more? if  second-pattern  then ;

;wordlists
