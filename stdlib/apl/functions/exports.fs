\ APL's functions on whole arrays. A monadic one is ( ⍵ -- r ), a dyadic one ( ⍺ ⍵ -- r ), and indices
\ count from ⎕IO. The files put those in the vocabulary apl-functions. The helpers below are for the rest of apl/.

require common.fs
require checks.fs
require settings.fs
require shape.fs
require sections.fs
require partitions.fs
require catenate.fs
require nesting.fs
require replicate.fs
require indexing.fs
require sets.fs
require ordering.fs
require grade.fs
require radix.fs
require find.fs
require matrices.fs
require axes.fs
require amending.fs
require text.fs
require identities.fs
require undoing.fs

wordlists: apl-functions function-helpers apl/functions/

\ common.fs
exports: exported pair join front behind last-item >indices blanks real-part imaginary-part complex sum-of
exports: product-of least greatest final-axis frame cell-shape with-item at-least-vector fills ravel-order as-rows
exports: major-cell enclose-cells along

\ checks.fs
exports: fault checked-vector disagree with-axes whole-numbers natural numbers only-number characters

\ settings.fs
exports: migration print-precision print-width float-format division-method tolerance between origin! migration!
exports: print-precision! print-width! float-format! tolerance! division-method! use-arithmetic random-seed
exports: random-link random-link!

\ sections.fs
exports: section-along

\ partitions.fs
exports: (cut) piece-bounds

\ catenate.fs
exports: all-lists? joined-cells joined-columns

\ nesting.fs
exports: mixed flattened

\ indexing.fs
exports: positions-within fitting addressed

\ sets.fs
exports: first-positions

\ grade.fs
exports: reals? grade

\ axes.fs
exports: axis-of to-end from-end

\ amending.fs
exports: numbered put modify-at put-modified put-first put-picked put-enlisted put-each1 put-each2

\ text.fs
exports: last-code-point as-text code-points from-code-points split-lines byte-room utf8 utf8? bytes>numbers
exports: numbers>bytes to-utf8 from-utf8 to-utf16 from-utf16 spelt?

\ undoing.fs
exports: inverses left-inverses selfie-inverses unscannable? unscan-first unscan-last unscan-axis first-pairing

;wordlists
