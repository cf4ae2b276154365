\ Joining two arrays along their last or first axis: dyadic , and ⍪.

require sections.fs

wordlists: arrays array-helpers apl-functions function-helpers apl/functions/

import (catenate)  ( a b k -- r true | a b k false )

: catenate-along  { ⍺ ⍵ k -- r }
  ⍺ ⍵ k (catenate) if  ⍺ fill-like exit  then
  drop  over rank over rank - abs 1 > if  rank-error  else  length-error  then ;

\ A reduction by catenation is the items one after another, if the shapes allow.

: cells-agree?  { a b -- f }  a rank b rank =  a rank 1 max 1 ?do  a i axis b i axis = and  loop ;

: all-lists?  { v -- f }  true  v size 0 do  v i item rank 1 <= and  loop ;
: all-agree?  { v -- f }  true  v size 1 ?do  v i item v 0 item cells-agree? and  loop ;

: joined-lists  ( v -- x true | v false )  dup size 1 > over all-lists? and  dup if  swap flat swap  then ;

: joined-cells  { v -- x true | v false }
  v joined-lists if  true exit  then  all-agree? v first-item rank 1 > and 0= if  v false exit  then
  v first-item shape  0  0 v size 0 do  v i item first-axis +  loop  with-item  v flat  reshape  true ;

\ Matrices side by side are joined by halves, so that no item is copied often.
: by-halves  { v from n -- x }
  n 1 = if  v from item exit  then
  v from n 2/ recurse  v from n 2/ + n n 2/ - recurse  dup final-axis catenate-along ;

: one-rank?  { v -- f }  true  v size 1 ?do  v i item rank v 0 item rank = and  loop ;

: joined-columns  { v -- x true | v false }
  v joined-lists if  true exit  then  one-rank? if  v 0 v size by-halves true  else  v false  then ;

exported

: catenate  ( ⍺ ⍵ -- r )  \ Dyadic , : join along the last axis.
  over final-axis over final-axis max catenate-along ;

: catenate-first  ( ⍺ ⍵ -- r )  \ Dyadic ⍪: join along the first axis.
  0 catenate-along ;

;wordlists
