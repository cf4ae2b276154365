\ Watching: the world animated on the whole terminal.

require frames.fs

wordlists: life/common/ life-words life/program/

false value paused?
false value following?  \ Does the view keep the whole pattern in sight?
false value done?
0 value pace  \ Generations a second.

\ The screen is overdrawn, never cleared, and sent in one piece: that is why it does not flicker.

: put-pace  ( -- )  put"   " paused? if  put" paused"  else  pace put# put" /s"  then ;
: put-keys  ( -- )  put" space pause  n step  + - speed  arrows pan  i o zoom  f fit  q quit" ;
: next-screen-line  ( -- )  #cr put-char end-line ;

: put-clipped  ( xt -- )
  #put view-width + 1- swap  execute  take-back  s" K" put-csi ;

2 constant footer-lines

: put-footer  ( -- )
  [: put-status put-pace ;] put-clipped  next-screen-line  ['] put-keys put-clipped ;

: redraw  ( -- )
  #put { start }
  footer-lines measure-window  following? if  keep-in-sight  then  place-view
  s" H" put-csi  ['] next-screen-line draw-lines  put-footer  start take-output type ;

\ Keys.

1 50 lshift constant fastest

: follow  ( -- )  footer-lines measure-window  fit-pattern  true to following? ;
: stop-following  ( -- )  false to following? ;

: faster  ( -- )  pace 2* fastest min to pace ;
: slower  ( -- )  pace 2/ 1 max to pace ;
: stop-watching  ( -- )  true to done? ;

: handle-key  ( key -- )
  case
    bl       of  paused? 0= to paused?  endof
    'n'      of  true to paused?  1 proceed  endof
    '+'      of  faster  endof       '='      of  faster  endof
    '-'      of  slower  endof
    k-left   of  -1 0 pan stop-following  endof
    k-right  of  1 0 pan stop-following  endof
    k-up     of  0 -1 pan stop-following  endof
    k-down   of  0 1 pan stop-following  endof
    'i'      of  -1 zoom-by stop-following  endof
    'o'      of  1 zoom-by stop-following  endof
    'f'      of  follow  endof
    'q'      of  stop-watching  endof    #esc     of  stop-watching  endof
  endcase ;

\ Pace. Generations that are due are computed together, for at most one frame's time.

25000 constant frame-time   \ Microseconds.
250000 constant idle-time  \ Between looks at the window's size.
0 value due

\ As many as are due in a frame's time. The tree does best with a power of two.
: batch  ( -- n )
  1  begin  dup 2*  pace frame-time 1000000 */ <= while  2*  repeat
  last-generation world generation > if  last-generation  else  most-generations  then
  world generation - min ;

: at-stop?  ( -- flag )  world generation last-generation =  world generation most-generations >= or ;

: catch-up  ( -- )
  clock frame-time + { deadline }
  due  clock frame-time 2* - max to due
  begin  paused? 0=  due clock <= and  clock deadline < and while
    world generation  batch 1 max proceed  world generation swap -  1000000 pace */  due + to due
    at-stop? to paused?
  repeat ;

: time-to-wait  { frame-start -- ms }
  paused? if  idle-time  else  due frame-start frame-time + max  clock -  then
  0 max idle-time min  999 + 1000 / ;

: animate  ( -- )
  follow  clock 1000000 pace / + to due  at-stop? to paused?
  clock  begin
    redraw  time-to-wait ekey-within if  handle-key  then
    clock  done? 0= while  catch-up
  repeat drop ;

: watch  ( -- )  frame-rate to pace  ['] animate full-screen ;

;wordlists
