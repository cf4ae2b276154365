\ From trees to Forth. A word that ends in a comma compiles something. glyphs.fs ties each glyph to its words.

require variables.fs
require expressions.fs
require selections.fs
require assignments.fs
require statements.fs
require dfns.fs
require calls.fs
require derived.fs
require inverses.fs
require execute.fs
require uncertain.fs
require see.fs
require rows.fs
require glyphs.fs

wordlists: apl-translator apl/translate/

\ variables.fs
exports: restore-boxes,

\ expressions.fs
exports: array, apply, closed tree-literal, top-statement,

\ statements.fs
exports: statements,

\ dfns.fs
exports: new-scope argument, take-arguments, leaves-trail? forget-instances dfn,

\ calls.fs
exports: wrong-valence, needed, traditional, function-xt

\ execute.fs
exports: enter-scope word-for keepers run-once run-phrase read-text execute-text

\ rows.fs
exports: last-row glyph function: scoped: niladic: setting: missing: or-shy

;wordlists
