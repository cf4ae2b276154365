\ Squares that lie across the quarters of others. A subnode is as large as each square that it is cut
\ from, and is given as its halves.
\
\     horizontal            vertical        centre
\     +---+---+---+---+     +---+---+       +---+---+---+---+
\     |   | # | # |   |     |   |   |       |   |   |   |   |
\     +---+---+---+---+     +---+---+       +---+---+---+---+
\     |   | # | # |   |     | # | # |       |   | # | # |   |
\     +---+---+---+---+     +===+===+       +---+---+---+---+
\       west     east       | # | # |       |   | # | # |   |
\                           +---+---+       +---+---+---+---+
\                           |   |   |       |   |   |   |   |
\                           +---+---+       +---+---+---+---+

require nodes.fs

wordlists: life/common/ life/ life/tree/

: inner-half  ( west-half east-half -- half )  swap eastern swap >half ; inline

: horizontal-subnode  { west east -- north south }
  west >north @ east >north @ inner-half  west >south @ east >south @ inner-half ;

: vertical-subnode  ( upper lower -- north south )  swap >south @ swap >north @ ; inline

: centre-subnode  { north south -- north' south' }
  north western >south @  north eastern >south @ inner-half
  south western >north @  south eastern >north @ inner-half ;

: expanded  ( node -- node' )  \ The square of the next level that has this one as its centre.
  quarters { nw ne sw se }
  empty-node empty-node empty-node nw quarters>node   empty-node empty-node ne empty-node quarters>node
  empty-node sw empty-node empty-node quarters>node   se empty-node empty-node empty-node quarters>node
  quarters>node ;

: only-centre?  ( node -- flag )  \ Do all its live cells lie in its centre?
  quarters { nw ne sw se }
  nw >north @ empty-half =  ne >north @ empty-half = and  sw >south @ empty-half = and  se >south @ empty-half = and
  nw >south @ western  sw >north @ western >half empty-half = and
  ne >south @ eastern  se >north @ eastern >half empty-half = and ;

: cropped  ( node level -- node' level' )  \ Without its empty borders.
  begin  dup leaf-level 1+ > while  over only-centre? while  swap halves centre-subnode find-node  swap 1-  repeat then ;

\ The plane is the square of the top level. As in Golly, the middle of a tree is just before cell 0,1.

61 constant top-level
1 top-level 1- lshift constant horizon

: say-plane  ( -- )  say" the plane, which reaches 2^60 cells each way" ;
: refuse-far-cell  ( -- )  say" a cell lies beyond " say-plane refuse ;

: tree-corner  ( level -- x y )  -1 swap 1- lshift  dup 1+ ;

;wordlists
