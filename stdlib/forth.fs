\ The plain Forth system: what is loaded on top of forth/core.fs.

wordlists: internal

public

require forth/file.fs
require-extensions forth/gforth/basics.fs
require forth/double.fs
require forth/string.fs
require forth/float.fs
require forth/float-output.fs
require forth/facility.fs
require forth/tools.fs
require forth/block.fs
require forth/environment.fs
require forth/obsolete.fs
require-extensions forth/gforth.fs
require forth/terminal.fs
require forth/xchar.fs
require forth/help.fs
require forth/see.fs
require forth/prompt.fs

here fence !  code-here to system-end

;wordlists
