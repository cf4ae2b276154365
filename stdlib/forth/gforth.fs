\ gforth's dialect: the words outside the standard that real programs use.

internal >order  private  here constant dialect-start  public  previous

require gforth/basics.fs
require gforth/arithmetic.fs
require gforth/memory.fs
require gforth/control.fs
require gforth/compiler.fs
require gforth/recognisers.fs
require gforth/closures.fs
require gforth/forward.fs
require gforth/interpreted.fs
require gforth/struct.fs
require gforth/files.fs
require gforth/strings.fs
require gforth/containers.fs
require gforth/os.fs
require gforth/terminal.fs
require gforth/assert.fs
require gforth/debug.fs
require gforth/random.fs
require gforth/libraries.fs

\ Many programs define some of these words for themselves, which is worth no warning.
internal >order
:noname  ( older xt -- )
  over dialect-start [ here ] literal within if  2drop  else  defers redefining  then ;  is redefining
previous
