\ The kernel: just enough Forth to compile the rest of Forth.
\
\ glider-asm reads these files without running them, so they keep to colon definitions, control
\ structures, locals and simple defining words. They are meant to be read in this order.

require machine.fs       \ a word for each instruction and host word
require basics.fs        \ arithmetic, addresses and strings
require throw-codes.fs   \ names for what can go wrong
require exceptions.fs    \ throwing with a message
require output.fs        \ text and numbers out
require dictionary.fs    \ data space and headers
require search.fs        \ finding a word by name
require input.fs         \ the line at hand, and parsing it
require numbers.fs       \ numbers in
require compiler.fs      \ instructions and definitions
require defining.fs      \ : ; create constant
require messages.fs      \ a message for each throw code
require report.fs        \ where an error happened
require interpreter.fs   \ the text interpreter
require include.fs       \ source files
require boot.fs          \ what the host calls
