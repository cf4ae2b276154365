\ The words through which a program uses Life. The command line and the playground have only these,
\ and the helpers of common/.
\
\     require life/main.fs
\     wordlists: life/common/ life-words
\     : run-to  { n world -- }
\       begin  world generation n < while  n world generation -  world advance-world  repeat ;
\     s" acorn" 0 unbounded read-world constant acorn
\     acorn world-rule rule-step acorn set-step
\     5206 acorn run-to  acorn write-population flush-output
\     ;wordlists

require time.fs
require formats/exports.fs

wordlist constant life-words  ( -- wid )  \ Holds the words on which the Life program is built. They may change.

wordlists: life-words life/

\ Grids and rules.
exports: unbounded torus parse-grid grid-size grid-name grid-suffix bounded? finite? torus? inside? grids-agree?
exports: conway parse-rule on-grid rule-name rule-colours conway?

\ Steps.
exports: new-step rule-step step-text call-step

\ Making and changing a world.
exports: read-world blamed-file blamed-line read-stdin soup-world board>world
exports: set-step remove-grid set-cells forget-notes

\ Running it.
exports: advance-world advance-briefly most-generations keep-to tree-board plane-board

\ Asking it.
exports: world-rule world-grid world-states world-step generation true-generation board-name
exports: world-population world-box world-view cells-in horizon

\ Writing it, to the buffer of common/output.fs.
exports: write-rle write-macrocell write-plaintext write-life106 write-grid write-population put-population
exports: png-film gif-film take-shot write-png write-gif fastest-gif

;wordlists
