\ What a function computes, however it is spelled: whether it is pure, equals a primitive, works
\ row by row, or sums its argument. The translator chooses its fast paths by these answers alone.

require terms.fs
require sums.fs
require apply.fs
require pass.fs

wordlists: apl-translator apl/analyse/

\ terms.fs
exports: pure? equal-primitive row-wise?

\ sums.fs
exports: sums?

\ pass.fs
exports: analyse

;wordlists
