\ What the command line says. options.fs sets these, and the other files only read them.

require life/exports.fs

wordlists: life/common/ life-words life/program/

0 0 2value pattern-name
0 value soup-seed            false value soup?
0 value given-rule
unbounded value given-grid
0 0 2value given-step        \ The text of its APL.
0 value given-board
-1 value last-generation     \ -1 if none is given.
0 value output-format
0 0 2value output-name       \ 0 0 for stdout.
false value frames?          \ Is every generation written, and not just the last?
1 value frame-interval       \ In generations.
0 value cell-pixels          \ The side of a cell in a picture, or 0 to choose.
20 value frame-rate          \ Generations a second.
false value watch?
false value stats?
false value demonstration?   \ There is no argument, or only --stats.

: own-step?  ( -- flag )  given-step drop 0<> ;
: to-file?  ( -- flag )  output-name nip 0<> ;

0 value world  \ The one that the program runs.

;wordlists
