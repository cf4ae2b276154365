\ The table of glyphs.

require rows.fs
require uncertain.fs

wordlists: arrays array/lists apl-functions apl-translator

\           monadic         dyadic
function: + conjugate       plus
function: - negative        minus
function: × signum          times
function: ÷ reciprocal      divide
function: ⌈ ceiling-of      maximum
function: ⌊ floor-of        minimum
function: | magnitude       residue
function: * exponential     power
function: ⍟ natural-log     logarithm
function: ○ pi-times        circular
function: ! factorial       binomial
function: ? roll-dice       deal
function: ~ logical-not     without
function: ∧ -               logical-and
function: ∨ -               logical-or
function: ⍲ -               logical-nand
function: ⍱ -               logical-nor
function: < -               less
function: ≤ -               less-or-equal
function: = -               equal
function: ≥ -               greater-or-equal
function: > -               greater
function: ≠ unique-mask     unequal
function: ≡ depth-of        match
function: ≢ tally           mismatch
function: ⍴ shape           reshape
function: , ravel           catenate         axis: ravel-axes    catenate-axis
function: ⍪ as-table        catenate-first   axis: -             catenate-axis
function: ⍳ indices         index-of
function: ⍸ where           interval-index
function: ∊ enlist          member-of
function: ⌽ reverse-last    rotate-last      axis: reverse-axis  rotate-axis
function: ⊖ reverse-first   rotate-first     axis: reverse-axis  rotate-axis
function: ⍉ transpose       reorder-axes
function: ↑ mix             take             axis: mix-axes      take-axes
function: ↓ split           drop-items       axis: split-axis    drop-axes
function: ⊂ enclose         partition        axis: enclose-axes  partition-axis
function: ⊆ nest            partition-by     axis: -             partition-by-axis
function: ⊃ disclose        pick-item        axis: disclose-axes -
function: ⌷ same            squad            axis: -             squad-axes
function: ⊢ same            right
function: ⊣ same            left
function: ⊥ -               decode
function: ⊤ -               encode
function: ⍋ grade-up        collate-up
function: ⍒ grade-down      collate-down
function: ∪ unique          union
function: ∩ -               intersection
function: ⍷ -               find-pattern
function: ⌹ matrix-inverse  matrix-divide
function: ⍕ format-array    format-fields
function: → branch          -                or-shy
scoped:   ⍎ execute-text                     or-shy

\        as an operator  as a function
slash: / reduce-last,    replicate           axis: reduce-axis,  replicate-axis
slash: ⌿ reduce-first,   replicate-first     axis: reduce-axis,  replicate-axis
slash: \ scan-last,      expand              axis: scan-axis,    expand-axis
slash: ⍀ scan-first,     expand-first        axis: scan-axis,    expand-axis

monadic: ¨  each,      or-shy
monadic: ⍨  commute,   or-shy
monadic: ∘. outer,     or-shy
monadic: ⌸  key,
dyadic:  .  inner,
dyadic:  ∘  compose,   or-shy
dyadic:  ⍥  over,      or-shy
dyadic:  ⍛  behind,    or-shy
dyadic:  ⍤  rank,      or-shy
dyadic:  ⍣  power,     or-shy
dyadic:  @  at,
dyadic:  ⌺  stencil,
dyadic:  [] axis,

zilde constant-node glyph ⍬

missing: "namespaces" #
missing: "threads" &
missing: "variants" ⍠
missing: "I-beams" ⌶

;wordlists
