\ Places and boxes on the plane. A place is x y, with y growing downwards. A box is the place of its
\ top left cell, its width and its height. An empty box has no width.

wordlists: life/common/

: place+  { x y dx dy -- x' y' }  x dx +  y dy + ;
: place-  { x y dx dy -- x' y' }  x dx -  y dy - ;

4 cells constant /box

: box@  ( addr -- box )  dup 2@  rot 2 cells + 2@ ;
: box!  ( box addr -- )  dup >r 2 cells + 2!  r> 2! ;

: box-union  { x y width height x2 y2 width2 height2 -- box }  \ The second may not be empty.
  width 0= if  x2 y2 width2 height2 exit  then
  x x2 min  y y2 min { x0 y0 }
  x0 y0  x width + x2 width2 + max x0 -  y height + y2 height2 + max y0 - ;

: cover  { x y width height addr -- }  addr box@  x y width height box-union  addr box! ;  \ Enlarge a stored box.

;wordlists
