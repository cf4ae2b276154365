\ Traditional functions, with their control structures and dynamic scope.

require steps.fs
require structures.fs
require definitions.fs

wordlists: apl-translator apl/traditional/

\ definitions.fs
exports: fix-function hide-name

;wordlists
