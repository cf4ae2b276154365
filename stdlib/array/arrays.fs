\ Arrays of any rank and nesting, closures, and the words that work on them.
\ The everyday words are in the Forth word list; APL's functions and the toolkit are in `arrays`.

require value.fs
require tables.fs
require errors.fs
require floats.fs
require items.fs
require build.fs
require bundles.fs
require layers.fs
require pervade.fs
require scalar.fs
require random.fs
require bulk.fs
require structure.fs
require operators.fs
require products.fs
require boards.fs
require circuits.fs
require closures.fs
require vocabulary.fs
require print.fs
