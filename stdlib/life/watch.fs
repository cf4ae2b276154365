\ Watching: the world animated on the whole terminal.

require draw.fs
require time.fs

wordlists: life-words

false value paused?
false value following?  \ Does the view keep the whole pattern in sight?
false value done?
0 value pace  \ Generations a second.
-1 value last-generation
defer proceed  ( most -- )

\ The screen is overdrawn, never cleared, and sent in one piece: that is why it does not flicker.

: put-pace  ( -- )  put"   " paused? if  put" paused"  else  pace put# put" /s"  then ;
: put-keys  ( -- )  put" space pause  n step  + - speed  arrows pan  i o zoom  f fit  q quit" ;
: next-screen-line  ( -- )  #cr put-char end-line ;

: put-clipped  ( xt -- )
  #buffered view-width + 1- swap  execute  #buffered min to #buffered  s" K" put-csi ;

2 constant footer-lines

: put-footer  ( -- )
  [: put-status put-pace ;] put-clipped  next-screen-line  ['] put-keys put-clipped ;

: beyond-view?  { x y width height -- flag }
  aim  x corner-x <  y corner-y < or
  x width + corner-x view-width dots>cells + > or
  y height + corner-y view-height dots>cells + > or ;

\ On the plane the view leaves room to grow, so that it seldom has to jump.
: refocus  { x y width height -- }
  finite? if  width height  else  width 3 * 2/  height 3 * 2/  then  zoom-out-to
  x y width height centre-on ;

: keep-in-sight  ( -- )  subject 2over 2over beyond-view? if  refocus  else  2drop 2drop  then ;

: redraw  ( -- )
  #buffered { start }
  footer-lines measure-window  following? if  keep-in-sight  then  aim
  s" H" put-csi  ['] next-screen-line draw-lines  put-footer
  buffer #buffered start /string  start to #buffered  type ;

\ Keys.

1 50 lshift constant fastest

: fit-view  ( -- )  footer-lines measure-window  -1 to zoom  subject refocus  true to following? ;
: zoom-by  ( n -- )  zoom +  closest max to zoom  rein-in  false to following? ;

: on-plane  ( coordinate -- coordinate' )  horizon negate max  horizon min ;

: pan  { dx dy -- }
  view-width view-height min 4 / dots>cells 1 max { way }
  centre-x dx way * + on-plane to centre-x  centre-y dy way * + on-plane to centre-y
  false to following? ;

: faster  ( -- )  pace 2* fastest min to pace ;
: slower  ( -- )  pace 2/ 1 max to pace ;
: leave-off  ( -- )  true to done? ;

: obey  ( key -- )
  case
    bl       of  paused? 0= to paused?  endof
    'n'      of  true to paused?  1 proceed  endof
    '+'      of  faster  endof       '='      of  faster  endof
    '-'      of  slower  endof
    k-left   of  -1 0 pan  endof     k-right  of  1 0 pan  endof
    k-up     of  0 -1 pan  endof     k-down   of  0 1 pan  endof
    'i'      of  -1 zoom-by  endof   'o'      of  1 zoom-by  endof
    'f'      of  fit-view  endof
    'q'      of  leave-off  endof    #esc     of  leave-off  endof
  endcase ;

\ Pace. Generations that are due are computed together, for at most one frame's time.

25000 constant frame-time   \ Microseconds.
250000 constant idle-time  \ Between looks at the window's size.
0 value due

250000 constant key-time    \ The longest that a key should have to wait.

\ As many as are due in a frame's time. The tree does best with a power of two.
: batch  ( -- n )
  1  begin  dup 2*  pace frame-time 1000000 */ <= while  2*  repeat
  last-generation generation > if  last-generation  else  most-generations  then  generation - min ;

: at-stop?  ( -- flag )  generation last-generation =  generation most-generations >= or ;

: catch-up  ( -- )
  now frame-time + { deadline }
  due  now frame-time 2* - max to due
  begin  paused? 0=  due now <= and  now deadline < and while
    generation  batch 1 max proceed  generation swap -  1000000 pace */  due + to due
    at-stop? to paused?
  repeat ;

: time-to-wait  { frame-start -- ms }
  paused? if  idle-time  else  due frame-start frame-time + max  now -  then
  0 max idle-time min  999 + 1000 / ;

: animate  ( -- )
  fit-view  now 1000000 pace / + to due  at-stop? to paused?
  now  begin
    redraw  time-to-wait ekey-within if  obey  then
    now  done? 0= while  catch-up
  repeat drop ;

: watch  ( -- )  speed to pace  key-time 4 / to longest-wait  ['] animate full-screen ;

;wordlists
