\ What a reduction of no items gives, for the functions that are not scalar.

require axes.fs
require radix.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

0 identity encode      0 identity rotate-last       0 identity rotate-first
1 identity replicate   1 identity replicate-first   1 identity expand   1 identity expand-first

' catenate        :noname ( fill -- x )  0 swap replicate ;        identity-makers entry,
' catenate-first  :noname ( fill -- x )  0 swap replicate-first ;  identity-makers entry,
' union           :noname ( fill -- x )  drop zilde ;              identity-makers entry,

;wordlists
