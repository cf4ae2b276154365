\ The core of Forth, compiled by the kernel: the first source that Forth reads by itself.

: require  ( i*x "name" -- j*x )  \ Interpret a file, unless that was done before.
  parse-name required ;
: include  ( i*x "name" -- j*x )  \ Interpret a file.
  parse-name included ;

: private  ( -- )  \ Put new words in the wordlist that is searched first.
  context @ current ! ;
: public  ( -- )  \ Put new words in `forth-wordlist`.
  forth-wordlist current ! ;

internal >order
require core/messages.fs
require core/control.fs
require core/defining.fs
require core/arithmetic.fs
require core/loops.fs
require core/pure.fs
require core/text.fs
require core/locals.fs
require core/to.fs
require core/search.fs
require core/wordlists.fs
require core/source.fs
require core/marker.fs
require core/release.fs
require core/suggestions.fs
require core/hints.fs
require core/arguments.fs
require core/main.fs
only forth also
