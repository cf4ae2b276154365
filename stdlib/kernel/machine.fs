\ The machine as Forth words. `instruction` takes a word and its help from the instruction table;
\ `import` makes one that calls the host word of the same name.

instruction dup    instruction drop   instruction swap   instruction over   instruction rot
instruction -rot   instruction nip    instruction tuck   instruction ?dup   instruction pick
instruction 2dup   instruction 2drop  instruction 2swap  instruction 2over

instruction >r compile-only     instruction r> compile-only    instruction r@ compile-only
instruction rdrop compile-only  instruction 2>r compile-only   instruction 2rdrop compile-only
instruction sp@  instruction sp!  instruction rp@  instruction rp!  instruction fp@  instruction fp!

instruction +    instruction -    instruction *       instruction /       instruction mod
instruction /mod instruction abs  instruction negate  instruction min     instruction max
instruction um*  instruction m*   instruction um/mod  instruction fm/mod  instruction sm/rem

instruction and     instruction or      instruction xor  instruction invert
instruction lshift  instruction rshift  instruction arshift

instruction =   instruction <>  instruction <   instruction >    instruction <=  instruction >=
instruction u<  instruction u>  instruction 0=  instruction 0<>  instruction 0<

instruction @    instruction !   instruction +!   instruction c@  instruction c!
instruction uw@  instruction w!  instruction ul@  instruction l!  instruction 2@  instruction 2!
instruction move  instruction fill

instruction f+    instruction f-     instruction f*     instruction f/     instruction fnegate
instruction fabs  instruction fsqrt  instruction f<     instruction f=
instruction fdup  instruction fdrop  instruction fswap  instruction fover
instruction f@    instruction f!     instruction s>f    instruction f>s

instruction execute  instruction throw

code catch  ( i*x xt -- j*x 0 | i*x n )  \ Execute xt, and give the code that it throws, or 0.
  catch uncatch  end-code
code i  ( -- n )  \ The index of the innermost loop.
  r@  end-code compile-only
code j  ( -- n )  \ The index of the next outer loop.
  2 rpick  end-code compile-only
code k  ( -- n )  \ The index of the third loop out.
  4 rpick  end-code compile-only
code unloop  ( -- )  \ Discard the innermost loop, before `exit`.
  2rdrop  end-code compile-only
code 2r@  ( -- a b )  \ Copy the top pair of the return stack.
  1 rpick  r@  end-code compile-only
code 2r>  ( -- a b )  \ Move a pair from the return stack.
  r> r> swap  end-code compile-only

import allocate         ( u -- addr ior )  \ Get a block of u bytes from the heap.
import free             ( addr -- ior )  \ Give a block back.
import resize           ( addr u -- addr' ior )  \ Give a block a new size, moving it if need be.
import compare          ( c-addr1 u1 c-addr2 u2 -- n )  \ Order two strings by their bytes: -1, 0 or 1.
import utime            ( -- ud )  \ Microseconds since 1970.

import close-file       ( fileid -- ior )  \ Close a file.
import read-file        ( c-addr u fileid -- u2 ior )  \ Read up to u bytes.
import read-line        ( c-addr u fileid -- u2 flag ior )  \ Read up to u bytes of a line; false at the end.
import write-file       ( c-addr u fileid -- ior )  \ Write u bytes.
import flush-file       ( fileid -- ior )  \ Write out what is buffered.
import file-eof?        ( fileid -- flag )  \ Tell whether a read has met the end of a file.
import file-position    ( fileid -- ud ior )  \ Where the next read or write happens.
import reposition-file  ( ud fileid -- ior )  \ Go to a position.
import file-size        ( fileid -- ud ior )  \ The size in bytes.
import resize-file      ( ud fileid -- ior )  \ Cut or extend a file.

layout dp              ( -- addr )  \ The variable that holds `here`.
layout forth-wordlist  ( -- wid )  \ The wordlist of the standard words.
layout internal        ( -- wid )  \ The wordlist of the system's own helpers, which may change.

private

instruction rethrow  instruction bits>f  instruction f>bits

import code-append        ( addr n -- index )
import code-here          ( -- index )
import code-truncate      ( index -- )
import code@              ( index -- instruction )
import code-extent        ( index -- start end )
import find-opcode        ( c-addr u -- opcode | -1 )
import import-index       ( c-addr u -- n )
import backtrace@         ( n -- index | -1 )
import throw-count        ( -- n )
import memory-end         ( -- addr )
import argument-count     ( -- n )
import argument           ( n -- c-addr u )
import system-error-text  ( ior -- c-addr u )
import write-image        ( c-addr u -- ior )
import halt               ( status -- )
import read-source        ( c-addr u -- addr u2 ior )
import read-library       ( c-addr u -- addr u2 ior )
import decode-text        ( addr u -- addr' u' )
import open-text          ( addr u -- fileid ior )
import read-whole-line    ( block-variable fileid -- u flag ior )
import tidy-path          ( c-addr u -- c-addr u' )

layout stack-base  layout return-base  layout float-base
layout dictionary-start  layout code-base  layout max-locals
layout array-layout  ( -- c-addr u )  \ The names and numbers that stdlib/array/ shares with Rust.
layout entry-root  layout main-root  layout newest
