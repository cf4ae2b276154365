\ Rules and grids: from their names to records that hold, among other things, the APL of a step.

require grid.fs
require grid-names.fs
require read-rule.fs

wordlists: life/ life/rules/

exports: unbounded torus walls parse-grid grid-suffix grid-name grid-size
exports: bounded? finite? torus? walls? grids-agree? inside? outside? joined-cell as-in-golly

exports: conway parse-rule on-grid fit-range check-void names-history?
exports: rule-name rule-states rule-range rule-grid rule-colours rule-apl even-apl odd-apl
exports: conway? two-states? alternates? history?

;wordlists
