\ APL's functions on whole arrays, in the vocabulary apl-functions.
\ A monadic one is ( ⍵ -- r ), a dyadic one ( ⍺ ⍵ -- r ). Indices count from ⎕IO.

require functions/shape.fs
require functions/sections.fs
require functions/partitions.fs
require functions/catenate.fs
require functions/nesting.fs
require functions/replicate.fs
require functions/indexing.fs
require functions/sets.fs
require functions/grade.fs
require functions/radix.fs
require functions/find.fs
require functions/matrices.fs
require functions/axes.fs
require functions/amending.fs
require functions/text.fs
require functions/identities.fs
