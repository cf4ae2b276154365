\ A buffer is a text on the heap that grows at its end.

require messages.fs

wordlists: life/common/

0
  value: buffer-start
  value: buffer-room
  value: buffer-used
constant /buffer

: empty-buffer:  ( "name" -- )  create  here /buffer allot  /buffer erase ;

: buffer-text  ( buffer -- c-addr u )  dup buffer-start swap buffer-used ;
: free-buffer  ( buffer -- )  dup buffer-start free throw  /buffer erase ;

: grow-buffer  { needed buffer -- flag }  \ False if there is no memory.
  needed 3 * 2/ 4096 max { room }
  buffer buffer-start room resize if  drop false exit  then
  buffer to buffer-start  room buffer to buffer-room  true ;

: extend-buffer  { u buffer -- addr|0 }  \ Add so many bytes, for the caller to fill.
  buffer buffer-used u + { needed }
  needed buffer buffer-room >= if  needed buffer grow-buffer 0= if  0 exit  then then
  buffer buffer-text +  needed buffer to buffer-used ;

;wordlists
