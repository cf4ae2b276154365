\ The system names that every APL program has.

require names.fs
require fields.fs
require table.fs

wordlists: apl-translator apl/system/

\ names.fs
exports: the-name class-number exact-class

\ table.fs
exports: now start-time

;wordlists
