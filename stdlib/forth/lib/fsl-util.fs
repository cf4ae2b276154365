\ What the programs of the Forth Scientific Library expect: arrays, vectored words and float frames.
\
\     10 float array a{    1e a{ 3 } f!
\
\ An array is the address of its first item. The cell before that holds the size of an item, and for
\ a matrix the cell before that one holds the number of columns.

base @ decimal

false value test-code?  ( -- flag )  \ Tell whether a file is to run its examples.
false value malloc-fail?  ( -- flag )  \ Tell whether the last allocation failed.
variable print-width  ( -- addr )  \ The variable that holds how many items are printed on a line.
6 print-width !

wordlist constant hidden-wordlist  ( -- wid )  \ Where the words after `private:` go.
: reset_search_order  ( -- )  \ Search, and define in, the standard wordlist alone.
  only forth also definitions ;
: public:  ( -- )  \ Define words that all can see.
  reset_search_order  hidden-wordlist >order ;
: private:  ( -- )  \ Define words that only the file at hand needs.
  public: definitions ;

cell constant integer  ( -- u )  \ The size of a cell.
cell constant pointer  ( -- u )  \ The size of an address.
2 cells constant double  ( -- u )  \ The size of a double.

: f2dup  ( r1 r2 -- r1 r2 r1 r2 )  \ Copy the top two floats.
  fover fover ;
: f2drop  ( r1 r2 -- )  \ Discard the top two floats.
  fdrop fdrop ;
: -frot  ( r1 r2 r3 -- r3 r1 r2 )  \ Put the top float third.
  f-rot ;
: %  ( "number" -- r )  \ A float, which needs no exponent.
  parse-name >float 0= abort" not a float"  state @ if flit, then ; immediate

: &  ( "name" -- xt )  \ The xt of a word, such as that of a dynamic array.
  '  state @ if lit, then ; immediate
: use(  ( "name" -- xt )  \ The xt of a word that is passed to another.
  postpone & ; immediate
: v:  ( "name" -- )  \ Define a word whose action `defines` sets.
  defer ;
: defines  ( xt "name" -- )  \ Set the action of such a word.
  ['] is execute ; immediate

: array  ( n size "name" -- )  \ Define an array.
  create  dup , * allot  does> cell+ ;
: matrix  ( rows columns size "name" -- )  \ Define a matrix.
  create  2dup swap , , * * allot  does> 2 cells + ;
: darray  ( size "name" -- )  \ Define an array that gets its items later.
  create  0 , ,  does> @ ;
: dmatrix  ( size "name" -- )  \ Define a matrix that gets its items later.
  darray ;
: }  ( array n -- addr )  \ The address of an item.
  over cell- @ * + ;
: }}  ( matrix row column -- addr )  \ The address of an item.
  >r over 2 cells - @ * r> + } ;

: &!  ( array xt -- )  \ Let a dynamic array or matrix stand for another.
  >body ! ;
: }}malloc  {: xt rows columns -- :}  \ Give a dynamic matrix items on the heap.
  xt >body cell+ @ {: size :}  rows columns * size * 2 cells + allocate 0<> to malloc-fail?
  malloc-fail? if  drop exit  then  size columns third 2!  2 cells + xt &! ;
: }malloc  ( xt n -- )  \ Give a dynamic array items on the heap.
  1 }}malloc ;
: }free  ( xt -- )  \ Free the items of a dynamic array.
  dup execute 2 cells - free 0<> to malloc-fail?  0 swap &! ;
: }}free  ( xt -- )  \ Free the items of a dynamic matrix.
  }free ;

: }fcopy  ( from to n -- )  \ Copy n floats.
  floats move ;
: }}fcopy  {: from into rows columns -- :}  \ Copy the top left of a matrix of floats.
  rows 0 ?do  from i 0 }}  into i 0 }}  columns }fcopy  loop ;
: }fput  {: n a -- :}  \ Store n floats from the stack in an array.
  n 0 ?do  a n i - 1- } f!  loop ;
: }fprint  {: n a -- :}  \ Print n floats of an array.
  n 0 ?do  i print-width @ mod 0= i and if cr then  a i } f@ f.  loop ;
: }iprint  {: n a -- :}  \ Print n cells of an array.
  n 0 ?do  i print-width @ mod 0= i and if cr then  a i } ?  loop ;
: }}fprint  {: rows columns m -- :}  \ Print a matrix of floats.
  rows 0 ?do  columns 0 ?do  m j i }} f@ f.  loop  cr  loop ;
: }}iprint  {: rows columns m -- :}  \ Print a matrix of cells.
  rows 0 ?do  columns 0 ?do  m j i }} ?  loop  cr  loop ;

: frame|  ( "a b |" -- )  \ Declare float locals, the first from the top of the stack. `&a` gives the address of a.
  begin  parse-name 2dup s" |" str= over 0= or 0=  while
    [: 2dup ." {: f: " type ."  :} addr " 2dup type ."  {: &" type ."  :}" ;] $tmp evaluate
  repeat  2drop ; immediate compile-only
: |frame  ( -- )  \ End the use of such locals.
  ; immediate

base !
