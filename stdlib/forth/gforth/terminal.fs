\ gforth's words for the terminal and its keys.

require forth/terminal.fs
require forth/xchar.fs
require arithmetic.fs
require files.fs

: rows  ( -- u )  \ The height of the terminal.
  form drop ;
: cols  ( -- u )  \ The width of the terminal.
  form nip ;

wordlists: wordlist

: move-cursor  ( n back forward -- )
  third 0< select  swap abs ?dup if  s" " csi 0 dec.r emit  else  drop  then ;
: colour:  ( code "name" -- )  create ,  does>  colour? if  s" " csi @ 0 dec.r 'm' emit  else  drop  then ;

:noname  ( -- char )  infile-id stdin = if  (key)  else  infile-id key-file  then ;  is key

public

: at-deltaxy  ( dx dy -- )  \ Move the cursor from where it is.
  'A' 'B' move-cursor  'D' 'C' move-cursor ;

 0 colour: default-color  ( -- )  \ Print plainly again.
31 colour: error-color    ( -- )  \ Print in the colour of errors, if colour is wanted.
33 colour: warning-color  ( -- )  \ Print in the colour of warnings, if colour is wanted.
36 colour: info-color     ( -- )  \ Print in the colour of notes, if colour is wanted.
32 colour: success-color  ( -- )  \ Print in the colour of success, if colour is wanted.

;wordlists

: ekey>xchar  ( x -- x false | xchar true )  \ Tell whether a key is a character, and read the rest of it.
  ekey>char dup if  over $c0 >= if
    drop { w^ bytes }  bytes 4 x-size 1 ?do  key bytes i + c!  loop  bytes xc@ true
  then then ;

#cr constant k-enter  ( -- x )  \ The Enter key.
#tab constant k-tab  ( -- x )  \ The Tab key.
#del constant k-backspace  ( -- x )  \ The Backspace key.
k-f1 constant k1  ( -- x )  \ The key F1.
k-f2 constant k2  ( -- x )  \ The key F2.
k-f3 constant k3  ( -- x )  \ The key F3.
k-f4 constant k4  ( -- x )  \ The key F4.
k-f5 constant k5  ( -- x )  \ The key F5.
k-f6 constant k6  ( -- x )  \ The key F6.
k-f7 constant k7  ( -- x )  \ The key F7.
k-f8 constant k8  ( -- x )  \ The key F8.
k-f9 constant k9  ( -- x )  \ The key F9.
k-f10 constant k10  ( -- x )  \ The key F10.
k-f11 constant k11  ( -- x )  \ The key F11.
k-f12 constant k12  ( -- x )  \ The key F12.
