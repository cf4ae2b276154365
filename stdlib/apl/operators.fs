\ The operators that the arrays do not supply. Each takes its function as an execution token.

require operators/each.fs
require operators/scan.fs
require operators/rank.fs
require operators/power.fs
require operators/stencil.fs
require operators/at.fs
require operators/key.fs
