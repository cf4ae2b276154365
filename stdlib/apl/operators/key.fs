\ The key operator: a function on each key and the major cells that have it.
\ The cells are sorted into their groups by the position at which each key first occurs.

require each.fs

wordlists: arrays array-helpers array/lists apl-functions function-helpers apl-translator apl/operators/

: grouping  { keys -- leaders order ends }
  keys first-positions { firsts }
  firsts  firsts size integers  equal positions  firsts false grade-cells { leaders order }
  leaders  order
  1  leaders greatest 1+ 0 reshape  firsts ['] plus modify-at  leaders gather  ['] plus running assert-accepted ;

: cell-at  ( a position -- cell )  over vector? if  item enclose  else  major-cell  then ;

: cells-between  { a start end -- r }
  a vector? if  a start end start - slice  else  a 0 start end start - section-along  then ;

: by-groups  { keys leaders sorted ends xt -- r }
  leaders size new-vector { r }
  0  r size 0 do
    { start }  keys leaders i item cell-at  sorted start ends i item cells-between  xt execute  r i item!
    ends i item
  loop  drop  r finish mixed ;

: no-groups  { keys values xt -- r }  0  keys keys final-axis cell-shape keys fills  values xt trial  no-cells ;

: key-values  { keys values xt -- r }
  keys with-axes tally  values with-axes tally <> if  keys values length-error  then
  keys tally 0= if  keys values xt no-groups exit  then
  keys  keys grouping  swap  values swap 0 along  swap  xt by-groups ;

: key-indices  { keys xt -- r }
  keys with-axes tally 0= if  keys zilde xt no-groups exit  then
  keys  keys grouping  swap >indices swap  xt by-groups ;

;wordlists
