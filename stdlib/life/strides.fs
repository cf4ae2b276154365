\ Time passes in strides, whose length follows from how long they take. On the tree a longer one may
\ take no longer, so it is tried as long as that wastes little.

require world.fs

wordlists: life-words

0 value time-spent  \ Microseconds, in generations alone.

: now  ( -- microseconds )  utime drop ;

64 constant first-stride
1 60 lshift constant longest-stride
first-stride value stride
50000 constant short-time
-1 1 rshift value longest-wait  \ For a stride to end.

: patience  ( -- microseconds )
  board if  short-time  else  time-spent 8 / short-time max  then  longest-wait min ;

4000000 constant little-work  \ In bytes of new squares.

\ Work can grow with the cube of the time. While there is little, a stride may more than double.
: growth  { bytes -- factor }
  2  begin  dup 16 <  over dup dup * * bytes * little-work < and while  2*  repeat ;

: adjust-stride  { n time bytes -- }  \ After n steps, which took this much.
  time patience 4 * >  n first-stride > and if  stride 2/ first-stride max to stride exit  then
  n stride =  time patience < and  bytes room 8 / <= and if
    stride  board if  2  else  bytes growth  then  over longest-stride swap / min *  to stride
  then ;

;wordlists
