\ Questions about the system. Each answer is a word in a wordlist of its own.

require double.fs
require float.fs

vocabulary environment  ( -- )  \ Search the answers of `environment?` first.
' environment >body constant environment-wordlist  ( -- wid )  \ The wordlist of the answers of `environment?`.

: environment?  ( c-addr u -- i*x true | false )  \ Answer a question about the system, if it is a known one.
  environment-wordlist search-wordlist if  execute true  else  false  then ;

wordlists: internal wordlist

: present  ( "names" -- )  begin  parse-name dup  while  nextname true constant  repeat  2drop ;

environment-wordlist set-current

255 constant /counted-string
/hold constant /hold
/pad constant /pad
8 constant address-unit-bits
true constant floored
255 constant max-char
-1 1 rshift constant max-n
-1 constant max-u
-1 -1 1 rshift 2constant max-d
-1 -1 2constant max-ud
1.7976931348623157e308 fconstant max-float
131072 constant stack-cells
131072 constant return-stack-cells
16384 constant floating-stack
2048 constant #locals
max-order constant wordlists
$10FFFF constant max-xchar
4 constant xchar-maxmem
: xchar-encoding  ( -- c-addr u )  s" UTF-8" ;
: os-class  ( -- c-addr u )  s" unix" ;
: gforth  ( -- c-addr u )  s" 0.7.3" ;   \ programs ask this to choose a dialect

present core core-ext block block-ext double double-ext exception exception-ext facility facility-ext
present file file-ext floating floating-ext locals locals-ext memory-alloc memory-alloc-ext
present tools tools-ext search-order search-order-ext string string-ext
present X:2value X:buffer X:deferred X:defined X:ekeys X:escaped-strings X:extension-query X:fp-stack
present X:ftrunc X:fvalue X:locals X:n-to-r X:number-prefixes X:parse-name X:required X:s-escape-quote
present X:s-to-f X:structures X:synonym X:text-substitution X:throw-iors X:traverse-wordlist X:xchar

;wordlists
