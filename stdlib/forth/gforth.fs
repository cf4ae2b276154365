\ gforth's dialect: the words outside the standard that real programs use.

require gforth/basics.fs
require gforth/arithmetic.fs
require gforth/memory.fs
require gforth/control.fs
require gforth/compiler.fs
require gforth/values.fs
require gforth/recognisers.fs
require gforth/closures.fs
require gforth/forward.fs
require gforth/interpreted.fs
require gforth/struct.fs
require gforth/names.fs
require gforth/files.fs
require gforth/strings.fs
require gforth/containers.fs
require gforth/os.fs
require gforth/terminal.fs
require gforth/assert.fs
require gforth/debug.fs
require gforth/random.fs
require gforth/libraries.fs
