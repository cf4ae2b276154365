\ Arrays as text, for the session and for ⍕.

require numerals.fs
require numbers.fs
require pictures.fs
require display.fs
require format.fs

wordlists: apl-functions function-helpers apl/display/

\ numerals.fs
exports: short-integer?

\ pictures.fs
exports: picture-height picture-line widened widest side-by-side one-above-another trimmed-width print-text
exports: print-picture

\ display.fs
exports: picture-of table-columns columns>rows with-plane-breaks

;wordlists
