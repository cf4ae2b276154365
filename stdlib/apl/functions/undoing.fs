\ The inverses of the primitive functions, in three tables.

require axes.fs
require radix.fs
require matrices.fs
require text.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

side-table inverses          \ ( r -- ⍵ ) for a monadic function, ( ⍺ r -- ⍵ ) for a dyadic one
side-table left-inverses     \ ( ⍵ r -- ⍺ )
side-table selfie-inverses   \ ( r -- ⍵ ), where r is ⍵ f ⍵

: own-inverses:  ( "names" -- )  begin  parse-name dup while  find-name dup inverses entry,  repeat  2drop ;
: inverse-pair:  ( "name" "name" -- )  ' '  2dup inverses entry,  swap inverses entry, ;

: inverts         ( xt "name" -- )  ' swap inverses entry, ;
: inverts-left    ( xt "name" -- )  ' swap left-inverses entry, ;
: inverts-selfie  ( xt "name" -- )  ' swap selfie-inverses entry, ;

own-inverses: conjugate negative reciprocal logical-not minus divide equal unequal same right
own-inverses: reverse-last reverse-first reverse-axis transpose matrix-inverse unicode transcode

inverse-pair: exponential natural-log    inverse-pair: power logarithm
inverse-pair: mix split                  inverse-pair: enclose disclose
inverse-pair: replicate expand           inverse-pair: replicate-first expand-first
inverse-pair: replicate-axis expand-axis inverse-pair: mix-axes enclose-axes

: subtract-from  ( ⍺ ⍵ -- r )  swap minus ;
: divide-into    ( ⍺ ⍵ -- r )  swap divide ;

: counts-of  { ⍵ -- counts }  \ Undo ⍸.
  ⍵ checked-vector mixed naturals >positions naturals as-table { places }
  places empty? if  zilde exit  then
  places ['] maximum reduce-first 1 plus { extent }
  extent places transpose decode { chosen }
  chosen ascending? 0= if  s" the indices are not in ascending order" #domain apl-error  then
  extent new-array  chosen size 0 do  1  over data chosen i item cells +  +!  loop  finish ;

: extent-of  { ⍵ -- shape }  \ Undo ⍳.
  ⍵ shape  dup indices ⍵ match? 0= if  s" these are not all the indices of an array" #domain apl-error  then
  dup size 1 = if  first  then ;

: enough-digits  { ⍺ ⍵ -- r }  \ Undo ⊥. A lone radix is repeated as often as the largest number needs.
  ⍺ size 1 <> if  ⍺ ⍵ encode exit  then
  ⍺ first  ⍵ numbers 0 join  dup least 0 less if  least domain-error  then  greatest { radix rest }
  radix 1 greater 0= if  radix domain-error  then
  0  begin  rest 1 greater-or-equal while  rest radix divide floor-of to rest  1+  repeat
  radix reshape ⍵ encode ;

' subtract-from  inverts plus
' divide-into    inverts times
' counts-of      inverts where
' extent-of      inverts indices
' enough-digits  inverts decode
' decode         inverts encode
' mix-axes       inverts split-axis
:noname  1 pi-times divide ;                           inverts pi-times
:noname  swap negative swap circular ;                 inverts circular
:noname  swap negative swap rotate-last ;              inverts rotate-last
:noname  swap negative swap rotate-first ;             inverts rotate-first
:noname  rot negative -rot rotate-axis ;               inverts rotate-axis
:noname  swap checked-vector grade-up swap reorder-axes ;        inverts reorder-axes
:noname  swap last-axis swap dup final-axis >indices drop-axes ;  inverts catenate
:noname  swap tally swap drop-items ;                  inverts catenate-first

' subtract-from  inverts-left plus      ' plus   inverts-left minus
' divide-into    inverts-left times     ' times  inverts-left divide
' equal          inverts-left equal     ' unequal inverts-left unequal
' right          inverts-left left
:noname  swap reciprocal power ;        inverts-left power
:noname  reciprocal power ;             inverts-left logarithm
:noname  swap last-axis negate swap dup final-axis >indices drop-axes ;  inverts-left catenate

:noname  2 divide ;            inverts-selfie plus
:noname  1 2 divide power ;    inverts-selfie times
' same inverts-selfie maximum  ' same inverts-selfie minimum

\ A scan of an associative function is undone by its inverse between neighbours.

: unscannable?  { xt -- f }  xt ['] plus =  xt ['] times = or  xt ['] equal = or  xt ['] unequal = or ;

: unscan-first  { ⍵ xt -- r }
  ⍵ tally 2 < if  ⍵ exit  then
  1 ⍵ take  -1 ⍵ drop-items  1 ⍵ drop-items  xt execute  catenate-first ;

: unscan-last  ( ⍵ xt -- r )  swap transpose  swap unscan-first  transpose ;

: unscan-axis  { ⍵ k xt -- r }  ⍵ k axis-of { position }  ⍵ position to-end  xt unscan-last  position from-end ;

: first-pairing  { ⍺ r -- x cell }  \ Of r←⍺∘.f ⍵, the first item of ⍺ and what it made of ⍵.
  r rank ⍺ rank < if  ⍺ r rank-error  then
  ⍺ first enclose  r  r r rank ⍺ rank - cell-shape  0 nth-cell ;

;wordlists
