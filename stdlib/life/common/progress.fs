\ The clock, and the progress that is shown on stderr once a run has lasted a second.

require messages.fs

wordlists: life/common/

: clock  ( -- microseconds )  ['] utime catch missing? if  0  else  drop  then ;  \ Always 0 if the VM has none.

1000000 constant quiet-time  \ Microseconds.
200000 constant progress-time
false value progress-wanted?
false value progress-shown?
0 value progress-due

: expect-progress  ( flag -- )
  stderr-terminal? and to progress-wanted?  clock quiet-time + to progress-due ;

: .progress  ( done total label u -- )  #cr emit type space  swap . ." of " 0 .r  s" K" csi ;

: progress  ( done total label u -- )
  progress-wanted? dup if  drop clock progress-due >=  then  0= if  2drop 2drop exit  then
  true to progress-shown?  ['] .progress >stderr  clock progress-time + to progress-due ;

: erase-progress  ( -- )
  progress-shown? if  [: #cr emit s" K" csi ;] >stderr  false to progress-shown?  then ;

;wordlists
