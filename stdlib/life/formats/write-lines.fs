\ Writing the formats that have a row or a cell on each line. On the plane the rows are those of the
\ box round the live cells.

require writing.fs

wordlists: life/common/ life/ life/formats/

: put-rows  { board states put-cell -- }
  board states split-planes  board board-size { planes width height }
  height 0 do  width 0 do  i j planes state-at put-cell execute  loop  end-row  loop ;

: write-population  ( world -- )  put-population end-line ;

: write-grid  { world -- }  world all-cells  world world-states  [: put-count bl put-char ;] put-rows ;

: put-rule-line  { prefix u rule -- }  rule conway? 0= if  prefix u put  rule rule-name put end-line  then ;

: put-edges-line  { char grid -- }
  grid bounded? if  char put-char put" Edges: " grid grid-suffix put end-line  then ;

\ A blank keeps a comment from being taken for a keyword.
: put-plain-note  ( c-addr u kind -- )
  case
    'N' of  put" !Name: "  endof
    'O' of  put" !Author: "  endof
    put" !"  over if  bl put-char  then
  endcase  put end-line ;

: write-plaintext  { world -- }
  world check-two-states  world all-cells
  ['] put-plain-note world each-note  s" !Rule: " world world-rule put-rule-line  '!' world world-grid put-edges-line
  2 [: if  'O'  else  '.'  then  put-char ;] put-rows ;

: put-places  { x y n state -- }  n 0 do  x i + put#  bl put-char  y put# end-row  loop ;

: write-life106  { world -- }
  world check-two-states  world check-listable
  put" #Life 1.06" end-line  [: drop 'D' put-note ;] world each-note
  s" #R " world world-rule put-rule-line  '#' world world-grid put-edges-line
  0 0 ['] put-places world each-live-run ;

;wordlists
