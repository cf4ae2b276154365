\ Dense boards: a pattern as one matrix, on a torus, on the plane or on any other bounded grid.

require worlds.fs

wordlists: life/ life/dense/

exports: board>world soup-world set-cells remove-grid
exports: plane-board with-margin matrix-work

;wordlists
