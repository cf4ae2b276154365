\ Classes with single inheritance, interfaces, and methods that know their object as `this`.
\
\     object class
\       cell% inst-var count
\       m: ( n counter -- )  count +! ;m  method add
\     end-class counter
\     counter heap-new  5 swap add
\
\ Every selector has a number, and every class a table of methods by that number. An interface is
\ therefore only a place to declare selectors. An object starts with its class.

0 value this  ( -- object )  \ The object whose method is running.
variable current-interface  ( -- addr )  \ The variable that holds the class being defined.

: class-inst-size  ( class -- addr )  \ The pair of cells with the alignment and size of its objects.
  ;
: to-this  ( object -- )  \ Change `this`.
  to this ;

get-current  wordlist dup >order set-current

2 cells  field: >parent  field: >methods  field: >wordlist  constant /class

variable selectors
variable public-wordlist

: the-class  ( -- class )  current-interface @ ;
: no-method  ( -- )  true abort" no method defined for this object and selector" ;
: method-cell  ( n class -- addr )  >methods $[] ;
: find-method  ( n class -- xt )
  >methods $@ rot cells tuck u> if  + @ ?dup ?exit  else  2drop  then  ['] no-method ;
: number  ( selector-xt -- n )  >body @ ;
: new-class  {: parent -- class :}
  align here /class allot {: class :}  class /class erase  wordlist class >wordlist !
  parent class >parent !  parent if  parent >methods $@ class >methods $!  then  class ;

set-current

: class->map  ( class -- map )  \ What `class-override!` takes for a class.
  ;
: class-override!  ( xt selector-xt map -- )  \ Make xt the method for a selector in a class.
  swap number swap method-cell ! ;
: selector  ( "name" -- )  \ Define a word ( i*x object -- j*x ) that runs the object's method.
  create  selectors @ ,  1 selectors +!  does>  @ over @ find-method execute ;
: overrides  ( xt "selector" -- )  \ Make xt the method for a selector in the current class.
  ' the-class class-override! ;
: method  ( xt "name" -- )  \ Define a selector, with xt as its method in the current class.
  selector  latestxt the-class class-override! ;

: class>order  ( class -- )  \ Search the protected words of a class and of its ancestors.
  dup >parent @ ?dup if recurse then  >wordlist @ >order ;
: class-previous  ( class -- )  \ Undo `class>order`.
  begin  ?dup  while  previous >parent @  repeat ;
: protected  ( -- )  \ Put new words where only the current class and its descendants see them.
  get-current the-class >wordlist @ <> if  get-current public-wordlist !  then  the-class >wordlist @ set-current ;
: public  ( -- )  \ Undo `protected`.
  public-wordlist @ set-current ;
: methods  ( class -- )  \ Make a class the current one again.
  dup current-interface !  class>order  get-current public-wordlist ! ;
: end-methods  ( -- )  \ Undo `methods`.
  public  the-class class-previous ;

: class  ( parent -- align size )  \ Begin a class. Its fields follow as those of a `struct` do.
  dup new-class methods  class-inst-size 2@ ;
: end-class-noname  ( align size -- class )  \ End a class.
  over nalign the-class class-inst-size 2!  end-methods  the-class ;
: end-class  ( align size "name" -- )  \ End a class, and define its name.
  end-class-noname constant ;
: interface  ( -- )  \ Begin an interface.
  0 new-class current-interface ! ;
: end-interface-noname  ( -- interface )  \ End an interface.
  the-class ;
: end-interface  ( "name" -- )  \ End an interface, and define its name.
  the-class constant ;
: implementation  {: source -- :}  \ Give the current class the methods of an interface.
  source >methods $[]# 0 ?do  i source method-cell @ ?dup if  i the-class method-cell !  then  loop ;

: m:  ( -- xt colon-sys )  \ Start a method, which takes its object from the stack.
  :noname  ]] this >r to-this [[ ;
: :m  ( "name" -- xt colon-sys )  \ Start a method with a name.
  :  latestxt 3 roll 3 roll 3 roll  ]] this >r to-this [[ ;
: exitm  ( -- )  \ Return from a method.
  ]] r> to-this exit [[ ; immediate compile-only
: ;m  ( colon-sys -- )  \ End a method.
  ]] r> to-this ; [[ ; immediate compile-only

: inst-var  ( align1 size1 align size "name" -- align2 size2 )  \ Define a word that gives a field's address in `this`.
  create-field  does>  @ this + ;
: inst-value  ( align1 size1 "name" -- align2 size2 )  \ Define a word that gives a cell of `this`.
  cell% create-field  does>  @ this + @ ;
: <to-inst>  ( x xt -- )  \ Change an `inst-value`.
  >body @ this + ! ;
: [to-inst]  ( "name" -- )  \ Compile changing an `inst-value`.
  ' >body @ lit,  ]] this + ! [[ ; immediate compile-only

: <bind>  ( class selector-xt -- xt )  \ The method for a selector in a class.
  number swap find-method ;
: bind'  ( "class" "selector" -- xt )  \ The method for a selector in a class.
  ' execute ' <bind> ;
: bind  ( i*x object "class" "selector" -- j*x )  \ Execute the method for a selector in a class.
  bind' execute ;
: [bind]  ( "class" "selector" -- )  \ Compile the method for a selector in a class.
  bind' compile, ; immediate compile-only
: current'  ( "selector" -- xt )  \ The method for a selector in the current class.
  the-class ' <bind> ;
: [current]  ( "selector" -- )  \ Compile the method for a selector in the current class.
  current' compile, ; immediate compile-only
: [parent]  ( "selector" -- )  \ Compile the method for a selector in the parent of the current class.
  the-class >parent @ ' <bind> compile, ; immediate compile-only

0 new-class dup current-interface !  constant object  ( -- class )  \ The class that all others descend from.
cell% object class-inst-size 2!

' drop method construct  ( i*x object -- )  \ Initialise a new object.
:noname  ( object -- )  ." object:" dup .  ." class:" @ . ;
method print  ( object -- )  \ Print an object.
' = method equal  ( object1 object2 -- flag )  \ Tell whether two objects are the same.

: init-object  ( i*x class addr -- )  \ Make an object at an address.
  2dup swap class-inst-size @ erase  tuck !  construct ;
: xt-new  ( i*x class xt -- object )  \ Make an object in the memory that xt ( align size -- addr ) gives.
  over class-inst-size 2@ rot execute  dup >r init-object r> ;
: dict-new  ( i*x class -- object )  \ Make an object in data space.
  ['] %allot xt-new ;
: heap-new  ( i*x class -- object )  \ Make an object on the heap.
  ['] %alloc xt-new ;

previous
