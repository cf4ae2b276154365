\ The table of glyphs. rows.fs has the words that read it. An operator that is pure has no effect but its operands'.
\ ⌹ and ⍕ have none either, but cannot be tried on bundles.

require rows.fs
require uncertain.fs

wordlists: arrays array/lists apl-functions apl-translator apl/translate/

\           monadic         dyadic
function: + conjugate       plus             pure
function: - negative        minus            pure
function: × signum          times            pure
function: ÷ reciprocal      divide           pure
function: ⌈ ceiling-of      maximum          pure
function: ⌊ floor-of        minimum          pure
function: | magnitude       residue          pure
function: * exponential     power            pure
function: ⍟ natural-log     logarithm        pure
function: ○ pi-times        circular         pure
function: ! factorial       binomial         pure
function: ? roll-dice       deal
function: ~ logical-not     without          pure
function: ∧ -               logical-and      pure
function: ∨ -               logical-or       pure
function: ⍲ -               logical-nand     pure
function: ⍱ -               logical-nor      pure
function: < -               less             pure
function: ≤ -               less-or-equal    pure
function: = -               equal            pure
function: ≥ -               greater-or-equal pure
function: > -               greater          pure
function: ≠ unique-mask     unequal          pure
function: ≡ depth-of        match            pure
function: ≢ tally           mismatch         pure
function: ⍴ shape           reshape          pure
function: , ravel           catenate         pure  axis: ravel-axes    catenate-axis
function: ⍪ as-table        catenate-first   pure  axis: -             catenate-axis
function: ⍳ indices         index-of         pure
function: ⍸ where           interval-index   pure
function: ∊ enlist          member-of        pure
function: ⌽ reverse-last    rotate-last      pure  axis: reverse-axis  rotate-axis
function: ⊖ reverse-first   rotate-first     pure  axis: reverse-axis  rotate-axis
function: ⍉ transpose       reorder-axes     pure
function: ↑ mix             take             pure  axis: mix-axes      take-axes
function: ↓ split           drop-items       pure  axis: split-axis    drop-axes
function: ⊂ enclose         partition        pure  axis: enclose-axes  partition-axis
function: ⊆ nest            partition-by     pure  axis: -             partition-by-axis
function: ⊃ disclose        pick-item        pure  axis: disclose-axes -
function: ⌷ same            squad            pure  axis: -             squad-axes
function: ⊢ same            right            pure
function: ⊣ same            left             pure
function: ⊥ -               decode           pure
function: ⊤ -               encode           pure
function: ⍋ grade-up        collate-up       pure
function: ⍒ grade-down      collate-down     pure
function: ∪ unique          union            pure
function: ∩ -               intersection     pure
function: ⍷ -               find-pattern     pure
function: ⌹ matrix-inverse  matrix-divide
function: ⍕ format-array    format-fields
function: → branch          -                      or-shy
scoped:   ⍎ execute-text                           or-shy

\        as an operator  as a function
slash: / reduce-last,    replicate           pure  axis: reduce-axis,  replicate-axis
slash: ⌿ reduce-first,   replicate-first     pure  axis: reduce-axis,  replicate-axis
slash: \ scan-last,      expand              pure  axis: scan-axis,    expand-axis
slash: ⍀ scan-first,     expand-first        pure  axis: scan-axis,    expand-axis

monadic: ¨  each,      pure  or-shy
monadic: ⍨  commute,   pure  or-shy
monadic: ∘. outer,     pure  or-shy
monadic: ⌸  key,       pure
dyadic:  .  inner,     pure
dyadic:  ∘  compose,   pure  or-shy
dyadic:  ⍥  over,      pure  or-shy
dyadic:  ⍛  behind,    pure  or-shy
dyadic:  ⍤  rank,      pure  or-shy
dyadic:  ⍣  power,     pure  or-shy
dyadic:  @  at,        pure
dyadic:  ⌺  stencil,   pure
dyadic:  [] axis,      pure

zilde constant-node glyph ⍬

missing: "namespaces" #
missing: "threads" &
missing: "variants" ⍠
missing: "I-beams" ⌶

;wordlists
