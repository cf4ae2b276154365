\ The operators that the arrays do not supply. Each takes its function as an execution token.

require lanes.fs
require each.fs
require scan.fs
require rank.fs
require power.fs
require stencil.fs
require at.fs
require key.fs

wordlists: apl-translator apl/operators/

\ each.fs
exports: each-item each-pair outer-product pure-each-item pure-each-pair pure-outer-product

\ scan.fs
exports: scan-last scan-first n-wise-first n-wise-last reduce-axis scan-axis n-wise-axis

\ rank.fs
exports: at-rank1 on-rows at-rank2

\ power.fs
exports: directed repeat1 repeat2 until1 until2

\ stencil.fs
exports: stencil

\ at.fs
exports: at-indices at-mask

\ key.fs
exports: key-values key-indices

;wordlists
