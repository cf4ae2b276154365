\ The smallest objects: single inheritance, fields and late-bound methods.
\
\     object class  cell var sides  method draw  end-class shape
\     :noname ( shape -- )  sides ? ;  shape defines draw
\     shape new  4 over sides !  draw
\
\ An object starts with its class. A class holds the size of its objects, its own size, and then
\ an xt for each method.

create object  ( -- class )  \ The class that all others descend from.
cell , 2 cells ,

: class  ( parent -- parent methods fields )  \ Begin a class.
  dup cell+ @  over @ ;
: var  ( methods fields size "name" -- methods fields' )  \ Define a field ( object -- addr ).
  +field ;
: method  ( methods fields "name" -- methods' fields )  \ Define a method ( i*x object -- j*x ).
  create  over ,  swap cell+ swap  does>  @ over @ + perform ;
: end-class  {: parent methods fields -- :}  \ End a class, and define its name. New methods do nothing yet.
  create  fields , methods ,
  methods 2 cells ?do  i parent cell+ @ < if  parent i + @  else  ['] noop  then ,  cell +loop ;

: >vt  ( class "method" -- addr )  \ The cell in which a class keeps a method.
  ' >body @ + ;
: bind  ( class "method" -- xt )  \ What a method does in a class.
  >vt @ ;
: defines  ( xt class "method" -- )  \ Say what a method does in a class.
  >vt ! ;
: ::  ( class "method" -- )  \ Compile what a method does in a class.
  bind compile, ;
: new  ( class -- object )  \ Make an object in data space.
  align here  over @ allot  tuck ! ;
