\ The Block word set. Blocks are kept in a file, blocks.fb unless `use` names another.

require gforth/control.fs
require gforth/files.fs

1024 constant chars/block  ( -- u )  \ The size of a block in bytes.
64 constant c/l  ( -- u )  \ The length of a line in a block.
variable scr  ( -- addr )  \ The variable that holds the block listed last.

wordlists: internal wordlist

65536 constant block-limit
16 constant #buffers

0  field: assigned?  field: block#  field: changed?  chars/block +field contents  constant /buffer

0 value block-file
0 value buffers       \ on the heap, from their first use
0 value last-buffer   \ the one that update marks
variable turn         \ counts round the buffers, to pick one for reuse

: each-buffer  ( -- end start )  buffers  buffers if  #buffers /buffer *  else  0  then  bounds ;
: seek-block  ( u -- )  chars/block um* block-file reposition-file throw ;
: blank-up-to  ( u -- )  \ A file that grows gets spaces, not zeros.
  block-file file-size throw  2dup block-file reposition-file throw
  drop swap chars/block * swap +do  bl block-file emit-file throw  loop ;
: save-buffer  { buffer -- }
  buffer changed? @ 0= if  exit  then
  buffer block# @ dup blank-up-to seek-block  buffer contents chars/block block-file write-file throw
  buffer changed? off ;
: read-block  { buffer -- }
  buffer contents chars/block 2dup blank  buffer block# @ seek-block  block-file read-file throw drop ;

public

: save-buffers  ( -- )  \ Write the blocks that were updated.
  each-buffer ?do  i save-buffer  /buffer +loop  block-file if  block-file flush-file throw  then ;
: empty-buffers  ( -- )  \ Forget all buffers without writing them.
  each-buffer ?do  i assigned? off  i changed? off  /buffer +loop  0 to last-buffer ;
: flush  ( -- )  \ Write the blocks that were updated, and forget all buffers.
  save-buffers empty-buffers ;

private

: open-or-make  { name u -- fileid ior }  \ A file that may not be written is opened for reading.
  name u file-status nip if  name u r/w create-file exit  then
  name u r/w open-file dup if  2drop  name u r/o open-file  then ;

public

: open-blocks  ( c-addr u -- )  \ Keep blocks in this file, which is made if need be.
  flush  open-or-make throw
  block-file if  block-file close-file throw  then  to block-file ;
: use  ( "name" -- )  \ Keep blocks in this file, which is made if need be.
  name-follows open-blocks ;

private

: prepare  ( -- )
  block-file 0= if  s" blocks.fb" open-blocks  then
  buffers 0= if  #buffers /buffer * allocate throw to buffers  empty-buffers  then ;
: holder  { u -- buffer | 0 }
  each-buffer ?do  i assigned? @  i block# @ u =  and if  i unloop exit  then  /buffer +loop  0 ;
: reuse  ( u -- buffer )
  1 turn +!  turn @ #buffers mod /buffer * buffers + { u buffer }
  buffer save-buffer  buffer assigned? off  u buffer block# !  buffer read-block  buffer assigned? on  buffer ;

public

: block  { u -- addr }  \ The address of a buffer that holds block u.
  u block-limit u>= #bad-block and throw  prepare
  u holder ?dup 0= if  u reuse  then  dup to last-buffer  contents ;
: buffer  ( u -- addr )  \ The address of a buffer for block u.
  block ;
: update  ( -- )  \ Mark the block used last as changed.
  last-buffer 0= #bad-block and throw  last-buffer changed? on ;
: list  ( u -- )  \ Print a block as sixteen numbered lines.
  dup block swap scr !  ." Screen " scr @ dec. cr
  chars/block c/l / 0 do  i 2 dec.r space  dup i c/l * + c/l -trailing type-safely cr  loop  drop ;

private

\ The interpreter reads a copy, which stays put when the buffer is reused.
: enter-block  ( u -- )
  dup block line-block @ chars/block move  dup blk !  line-number !  line-block @ chars/block set-line ;
: next-block  ( -- flag )  blk @ 1+ block-limit u<  dup if  blk @ 1+ enter-block  then ;
: interpret-block  ( i*x u -- j*x )
  chars/block allocate throw line-block !  enter-block
  s" <block>" source-name 2!  input-id off  ['] next-block refiller !  interpret ;

' enter-block is return-to-block
:noname  [ action-of at-bye compile, ]  save-buffers ;  is at-bye
:noname  [ action-of at-boot compile, ]  0 to block-file  empty-buffers ;  is at-boot

public

: load  ( i*x u -- j*x )  \ Interpret a block.
  dup 0= #bad-block and throw  0 0 ['] interpret-block execute-parsing ;
: thru  ( i*x u1 u2 -- j*x )  \ Interpret the blocks from u1 to u2.
  1+ over max swap ?do  i load  loop ;
: +load  ( i*x n -- j*x )  \ Interpret the block n after this one.
  blk @ + load ;
: +thru  ( i*x n1 n2 -- j*x )  \ Interpret the blocks from n1 to n2 after this one.
  blk @ +  swap blk @ + swap  thru ;
: -->  ( -- )  \ Go on with the next block.
  refill drop ; immediate

;wordlists
