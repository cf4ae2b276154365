\ From the name of a pattern to a world. It is read as a tree, and moves to a dense board if its grid is bounded.

require fetch.fs
require read.fs
require life/dense/exports.fs

wordlists: array/lists life/common/ life/ life/formats/

\ Finding its place in a bounded grid.

: fits?  ( width height -- flag )  1- 0 max swap 1- 0 max swap pattern-grid inside? ;

: say-grid  ( -- )  pattern-grid grid-name say say"  of " pattern-grid grid-size say-size ;

: fitting-box  { world -- box }  \ The one that the file describes, or failing that the one round the live cells.
  world live-box dup if  declare-box  else  2drop 2drop  then
  pattern declared-box box@  2dup fits? if  exit  then  2drop 2drop
  world occupied-box  2dup fits? if  exit  then
  say" the pattern is " say-size say"  and does not fit a " say-grid refuse ;

\ These two words give the place in the file of the grid's first cell.

: centred  { x y width height -- x' y' }
  pattern-grid grid-size { columns rows }  x columns width - 2/ -  y rows height - 2/ - ;

: as-the-file-says  { x y width height -- x' y' }
  pattern first-cell? if  pattern first-cell exit  then
  pattern positioned? if  0 0  else  x width 2/ +  y height 2/ +  then  pattern-grid as-in-golly ;

: check-position  { x0 y0 world -- }
  world live-box 2swap x0 y0 place- { width height x y }
  x y pattern-grid inside?  x width + 1-  y height + 1- pattern-grid inside? and  width 0= or if  exit  then
  say" the pattern's position is outside its " say-grid refuse ;

: move-into-grid  { x0 y0 world -- }
  x0 y0 world check-position
  pattern-grid finite? if  x0 y0 pattern-grid grid-size  else  world occupied-box 2dup check-size  then
  2over 2swap world cells-in -rot  x0 y0 place-  world set-cells ;

\ An error in reading is about this file, and this line if it is not 0.

0 0 2value blamed-file
0 value blamed-line

: read-tree  ( name u -- tree )
  pattern-text begin-text  ['] read-any-format catch
  dup if  error-line to blamed-line  then  text-start free throw
  out-of-memory? if  say" there is not enough memory for the pattern" refuse  then ;

: pattern>world  ( tree -- world )
  tree-board pattern pattern-rule new-world { world }
  pattern pattern-generation world to first-generation
  notes-read buffer-text keep world to world-notes  notes-read free-buffer  world ;

\ A rule that is not 0, or a grid that is bounded, is used instead of the file's.
: read-world  { name u rule grid -- world }
  name u to blamed-file  0 to blamed-line  rule grid start-pattern
  name u read-tree pattern>world { world }  warn-of-boundary
  pattern-grid bounded? if
    world fitting-box  grid bounded? if  centred  else  as-the-file-says  then  world move-into-grid
  then
  0 0 to blamed-file  world ;

;wordlists
