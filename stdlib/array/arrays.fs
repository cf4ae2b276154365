\ Arrays of any rank and nesting, closures, and the words that work on them.
\ The everyday words are in the Forth word list; APL's functions and the toolkit are in `arrays`.

require value.fs
require tables.fs
require errors.fs
require build.fs
require scalar.fs
require bulk.fs
require structure.fs
require operators.fs
require boards.fs
require circuits.fs
require closures.fs
require vocabulary.fs
require print.fs
