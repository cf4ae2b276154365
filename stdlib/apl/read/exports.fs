\ From text to trees: characters, tokens, and a parser that knows what each name stands for.

require characters.fs
require scanner.fs
require tokens.fs
require scopes.fs
require operands.fs
require parser.fs

wordlists: apl-translator apl/read/

\ characters.fs
exports: next-character decoded

\ scanner.fs
exports: script position token-start forth-minus? end-of-text char-ahead this step skip? since misread line-end?
exports: skip-comment skip-spaces letter? token-text skip-letters doubles? identifier? system-name? read-name
exports: number-ahead? read-number

\ tokens.fs
exports: more-source start-text start-script extend-script separator? phrase stray dfn-from structure
exports: keyword-ahead? read-script

\ scopes.fs
exports: >bindings >shared >open? >global? >saved >mode /scope this-scope session global? inner-scope scope-copy
exports: glyphs bindings bind-name bound-in argument? glyph-meaning consulted bound-meaning meaning closure
exports: skipped?

\ operands.fs
exports: malformed unsupported must-be-array presumed slash? parse-parentheses derivation attach-operand

\ parser.fs
exports: setting? all-names? only-names? selected selection? output? plain-tree tree first-tokens

;wordlists
