\ Running the world and writing its frames. Ctrl-C may strike within a frame, so only those that are
\ complete count.

require formats.fs

wordlists: internal life/common/ life-words life/program/

import gzip  ( addr len -- addr' len' )

\ The destination.

: refuse-destination  ( ior -- )  say" cannot write " output-name say say" : " say-error refuse ;

: open-output  ( -- )  \ A long run should not end in the discovery that its folder is missing.
  to-file? frames? or 0= stream-output
  output-name folder-of  dup 0= if  2drop exit  then
  file-status nip ?dup if  refuse-destination  then ;

: close-output  ( -- )
  to-file? 0= if  flush-output exit  then
  0 take-output  output-name s" .gz" ends? if  gzip  then
  output-name replace-file ?dup if  refuse-destination  then ;

\ Frames. Only the first has the pattern's notes.

-1 value last-written
0 value #complete  \ The bytes of the output that are whole frames.

: write-frame  ( -- )
  output-format put-frame  world generation to last-written  #put to #complete  world forget-notes
  to-file? 0= if  0 to #complete  flush-output  then ;

: write-last-frame  ( -- )
  #complete take-back  world generation last-written <> if  write-frame  then ;

\ Running.

60000 constant key-time  \ Microseconds. While watching, a key should seldom wait much longer.
0 value time-spent       \ In generations alone, for --stats.

: run-on  ( most -- )  watch? if  key-time world advance-briefly  else  world advance-world  then ;
: timed-advance  ( most -- )  stats? if  clock >r  run-on  clock r> - +to time-spent  else  run-on  then ;

: proceed  ( most -- )  \ Go on by at most so many generations, and no further than the next frame.
  every-frame? 0= if  timed-advance exit  then
  frame-interval  world generation frame-interval mod - min timed-advance
  world generation frame-interval mod 0= if  write-frame  then ;

: frames-on-screen?  ( -- flag )  frames?  to-file? 0= and  stdout-terminal? and ;

: run-generations  ( -- )
  frames-on-screen? 0= expect-progress
  begin  world generation last-generation < while
    last-generation world generation - proceed  world generation last-generation s" generation" progress
  repeat ;

;wordlists
