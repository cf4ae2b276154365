\ Joining two arrays along their last or first axis: dyadic , and ⍪.

require sections.fs

wordlists: arrays apl-functions function-helpers

: thickened  ( a other k -- a' )  \ Give a the axis k that it lacks, of length 1.
  { a other k }
  a rank other rank >= if  a exit  then
  a rank 0= if  other shape k 1 with-item  a reshape exit  then
  a shape k 1 inserted  a reshape ;

: cross-section  ( a k -- shape )  swap shape swap 0 with-item ;

: conformed  ( ⍺ ⍵ k -- a b shape )  \ The two parts, and the shape of the whole.
  { ⍺ ⍵ k }
  ⍺ rank ⍵ rank - abs 1 >  ⍺ rank 0> and  ⍵ rank 0> and if  ⍺ ⍵ rank-error  then
  ⍺ ⍵ k thickened  ⍵ ⍺ k thickened { a b }
  a k cross-section  b k cross-section  match? 0= if  ⍺ ⍵ length-error  then
  a b  a shape k  a k axis b k axis +  with-item ;

: both-lists?  ( a b -- f )  rank swap rank max 1 <= ;
: joined-lists  ( a b -- v )  over >r join r> fill-like ;

: interleaving  ( a b -- positions )  \ Where each item of a,b lies in the ravels joined.
  { a b }
  a last-axis b last-axis pair { widths }
  a first-axis integers  widths widths replicate-items  ['] times outer
  dup shape  a last-axis integers  b last-axis integers a size plus  join  reshape
  plus ;

: bits-beside  ( a b -- matrix )  \ Widen both with zeros and overlay them, a word at a time.
  { a b }
  a first-axis  a last-axis b last-axis + { height width }
  height width pair a take  height width negate pair b take  logical-or ;

: beside  ( a b -- matrix )
  over boolean? over boolean? and if  bits-beside exit  then
  2dup joined-lists  -rot interleaving gather ;

exported

: catenate  ( ⍺ ⍵ -- r )  \ Dyadic , : join along the last axis.
  2dup both-lists? if  joined-lists exit  then
  over final-axis over final-axis max conformed { a b whole }
  whole  a as-rows b as-rows beside  reshape ;

: catenate-first  ( ⍺ ⍵ -- r )  \ Dyadic ⍪: join along the first axis.
  2dup both-lists? if  joined-lists exit  then
  0 conformed  -rot joined-lists reshape ;

;wordlists
