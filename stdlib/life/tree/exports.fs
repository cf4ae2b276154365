\ The tree: a pattern as a hashed quadtree, which Gosper's HashLife runs. Start with nodes.fs and successor.fs.

require methods.fs
require draft.fs
require squares.fs
require listing.fs

wordlists: life/ life/tree/

exports: tree-board suits-tree? measure-room horizon say-plane

\ A tree is made from a board, or between `start-draft` and one of the words that give it.
exports: board>tree start-draft
exports: draft-run draft-bits leaf-side finish-draft
exports: empty-node picture-level picture-side picture>square states>square quarters>square square>tree

exports: list-squares

;wordlists
