\ The key operator: a function on each key and the major cells that have it.
\ The cells are sorted into their groups by counting, in three passes.

require each.fs

wordlists: arrays apl-functions function-helpers apl-translator

: cell@  ( v i -- addr )  cells swap data + ; inline

\ Each position of a first occurrence gives way to the number of its group. Nothing else holds `firsts`.
: number-groups  { firsts -- }
  0  firsts size 0 do
    firsts i cell@ @  dup i = if  drop dup 1+ swap  else  firsts swap cell@ @  then  firsts i cell@ !
  loop  drop ;

: group-starts  { groups count -- b }
  count 1+ new-vector { starts }
  groups size 0 do  1  starts groups i cell@ @ 1+ cell@  +!  loop
  count 0 do  starts i cell@ @  starts i 1+ cell@ +!  loop  starts ;

\ This moves each start on to the end of its group.
: group-order  { groups starts -- positions }
  groups size integers { order }
  groups size 0 do  starts groups i cell@ @ cell@  i order 2 pick @ cell@ !  1 swap +!  loop  order ;

: plain-integers?  ( a -- f )  [ array-helpers >order ] kind integer-kind = [ previous ] ;

\ Integers in a narrow range index a table, in which the first occurrence is stored last.
: first-positions  { keys -- firsts }
  keys vector? keys plain-integers? and if
    keys least  keys greatest over minus { low span }
    span keys size less if
      keys low minus { places }
      span 1+ integers  places reverse-last  keys size backward  scatter  places gather exit
    then
  then  keys major-cells dup find-items ;

: grouping  { keys -- leaders order ends }
  keys first-positions { groups }
  groups  groups size integers  equal positions { leaders }
  groups number-groups  groups leaders size group-starts { bounds }
  leaders  groups bounds group-order  bounds ;

: cell-at  ( a position -- cell )  over vector? if  item enclose  else  major-cell  then ;

: cells-between  { a start end -- r }
  a vector? if  a start end start - slice exit  then
  a a final-axis cell-shape  dup product-of { inside items }
  end start - inside join  a start items *  end start - items *  slice  reshape ;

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
  keys  keys grouping  swap  values vector? if  values swap gather  else  values swap 0 along  then  swap  xt by-groups ;

: key-indices  { keys xt -- r }
  keys with-axes tally 0= if  keys zilde xt no-groups exit  then
  keys  keys grouping  swap >indices swap  xt by-groups ;

;wordlists
