\ The terminal: its size, the cursor, single keys, the full screen and the line editor.

require gforth/basics.fs

wordlists: wordlist

import terminal?         ( fileid -- flag )
import terminal-size     ( -- rows cols )
import terminal-hold     ( c-addr u -- )
import terminal-release  ( -- )
import key-wait          ( ms -- flag )
import key-read          ( -- char | -1 )

: setting  ( c-addr u -- c-addr' u' )  ['] getenv catch if  2drop 0 0  then ;

public

import ms  ( u -- )  \ Show the output so far, and wait u milliseconds.

: stdin-terminal?  ( -- flag )  \ Tell whether input comes from a terminal.
  stdin terminal? ;
: stdout-terminal?  ( -- flag )  \ Tell whether output goes to a terminal.
  stdout terminal? ;
: stderr-terminal?  ( -- flag )  \ Tell whether errors go to a terminal.
  stderr terminal? ;
: colour?  ( -- flag )  \ Tell whether output goes to a terminal whose user wants colour.
  stdout-terminal?  s" NO_COLOR" setting nip 0= and  s" TERM" setting s" dumb" compare 0<> and ;

: form  ( -- rows cols )  \ Give the size of the window, or 24 80 without a terminal.
  terminal-size ;
: csi  ( c-addr u -- )  \ Send the terminal a control sequence: escape, [ and the text.
  #esc emit  '[' emit  type ;
: at-xy  ( x y -- )  \ Move the cursor; 0 0 is the top left corner.
  s" " csi  1+ 0 dec.r  ';' emit  1+ 0 dec.r  'H' emit ;
: page  ( -- )  \ Clear the screen and move the cursor to its top left corner.
  s" 2J" csi  0 0 at-xy ;
: emit?  ( -- flag )  \ Tell whether output can be sent, which is always so.
  true ;

: full-screen  ( i*x xt -- j*x )  \ Run xt on a blank screen with raw keys, then restore the terminal.
  stdout-terminal? 0= if  execute exit  then
  s\" \e[0m\e[?25h\e[?1049l" terminal-hold
  [: s" ?1049h" csi  s" ?25l" csi  page  execute ;] catch  terminal-release  throw ;

\ Keys. One that is not a character has a number beyond Unicode.

private

$1000000 constant special
: special-key  ( n "name" -- )  special or constant ;

public

$2000000 constant k-shift-mask  ( -- x )  \ The bit of a special key that says Shift was down.
$4000000 constant k-alt-mask    ( -- x )  \ The bit of a special key that says Alt was down.
$8000000 constant k-ctrl-mask   ( -- x )  \ The bit of a special key that says Ctrl was down.

\ Each number is the letter or the parameter in the key's escape sequence.
'A' special-key k-up      ( -- x )  \ The up arrow key.
'B' special-key k-down    ( -- x )  \ The down arrow key.
'C' special-key k-right   ( -- x )  \ The right arrow key.
'D' special-key k-left    ( -- x )  \ The left arrow key.
'F' special-key k-end     ( -- x )  \ The End key.
'H' special-key k-home    ( -- x )  \ The Home key.
  2 special-key k-insert  ( -- x )  \ The Insert key.
  3 special-key k-delete  ( -- x )  \ The Delete key.
  5 special-key k-prior   ( -- x )  \ The Page Up key.
  6 special-key k-next    ( -- x )  \ The Page Down key.
'P' special-key k-f1      ( -- x )  \ The F1 key.
'Q' special-key k-f2      ( -- x )  \ The F2 key.
'R' special-key k-f3      ( -- x )  \ The F3 key.
'S' special-key k-f4      ( -- x )  \ The F4 key.
 15 special-key k-f5      ( -- x )  \ The F5 key.
 17 special-key k-f6      ( -- x )  \ The F6 key.
 18 special-key k-f7      ( -- x )  \ The F7 key.
 19 special-key k-f8      ( -- x )  \ The F8 key.
 20 special-key k-f9      ( -- x )  \ The F9 key.
 21 special-key k-f10     ( -- x )  \ The F10 key.
 23 special-key k-f11     ( -- x )  \ The F11 key.
 24 special-key k-f12     ( -- x )  \ The F12 key.

private

30 constant sequence-gap  \ The bytes of one key come within so many milliseconds.
-1 value unread           \ A byte that was read too early.

: key-within?  ( ms -- flag )  unread 0< if  key-wait  else  drop true  then ;
: next-byte  ( -- char | -1 )  unread 0< if  key-read  else  unread  -1 to unread  then ;
: follower  ( -- char | -1 )  sequence-gap key-within? if  next-byte  else  -1  then ;

: parameter  ( -- u char )
  0 begin  follower dup '0' ':' within while  '0' -  swap 10 * +  $ff and  repeat ;
: numbered-key  ( u -- x )
  case
    1 of k-home endof   7 of k-home endof   4 of k-end endof    8 of k-end endof
    11 of k-f1 endof    12 of k-f2 endof    13 of k-f3 endof    14 of k-f4 endof
    special or 0
  endcase ;
: modifiers  ( u -- x )  1- 0 max  7 and  k-shift-mask * ;
: sequence  ( -- x )
  parameter  dup ';' = if  drop parameter  else  0 swap  then  { number held final }
  final '~' = if  number numbered-key  else  final $ff and special or  then  held modifiers or ;
: escaped  ( -- x )
  follower  dup '[' = over 'O' = or if  drop sequence  else  to unread  #esc  then ;

0 value last-line

import edit-line  ( prompt u1 words u2 keys u3 -- c-addr u true | false )

public

: (key)  ( -- char )  \ Wait for one character of standard input: what `key` does at first. Its end reads as Ctrl-D.
  next-byte  dup 0< if  drop #eof  then ;
: (key?)  ( -- flag )  \ Tell whether `(key)` would not have to wait.
  0 key-within? ;
defer key  ( -- char )  \ Wait for one character of input, with no echo.
defer key?  ( -- flag )  \ Tell whether `key` would not have to wait.
' (key) is key  ' (key?) is key?
: ekey  ( -- x )  \ Wait for a character, or a special key such as `k-left`.
  key  dup #esc = if  drop escaped  then ;
: ekey?  ( -- flag )  \ Tell whether `ekey` would not have to wait.
  key? ;
: ekey-within  ( ms -- x true | false )  \ Wait at most so many milliseconds for `ekey`.
  0 max key-within? if  ekey true  else  false  then ;
: ekey>char  ( x -- x false | char true )  \ Tell whether a key is a character.
  dup special u< ;
: ekey>fkey  ( x -- x flag )  \ Tell whether a key is a special one, such as `k-left`.
  ekey>char 0= ;

: edit-line  ( prompt u1 words u2 keys u3 -- c-addr u true | false )  \ Read a line; on a terminal, with history, completion from words, and backtick keys.
  edit-line  dup if  last-line free drop  2 pick to last-line  then ;

;wordlists
