\ Running a tree in strides. HashLife does best with long strides, since one that is twice as long is
\ often no more work. But progress, Ctrl-C and the choice of board act only between strides. So a stride
\ grows while its work is small beside that of the run so far, and shrinks when it is much more.

require successor.fs
require life/step.fs
require life/world.fs

wordlists: internal life/common/ life/ life/tree/

\ Work, in the unit of `add-work`.

12000 constant tile-work  \ For each plane.
350 constant byte-work    \ Of new nodes and leaves, with the searches that lead to them.

: tree-work  ( -- n )  tree tiles-run tree leaf-planes * tile-work *  tree bytes-made byte-work * + ;

\ The length of a stride.

64 constant first-stride
1 60 lshift constant longest-stride
4000000 constant cheap-bytes

: stride-budget  ( world -- work )  work-done 8 /  short-work max ;

\ Work can grow with the cube of the steps. While that would still be little, a stride may more than double.
: growth  { bytes -- factor }
  2  begin  dup 16 <  over dup dup * * bytes * cheap-bytes < and while  2*  repeat ;

: adjust-stride  { n work bytes world -- }  \ After n steps, which took so much work and new memory.
  work world stride-budget 4 * >  n first-stride > and if  tree stride 2/ first-stride max tree to stride exit  then
  n tree stride =  work world stride-budget < and  bytes tree room 8 / <= and if
    n  bytes growth  longest-stride n / min *  tree to stride
  then ;

\ Memory. The tree is collected when it holds much more than a stride needs.

256 megabyte * constant ample-memory

: allowance  ( stride-bytes -- bytes )  8 * ample-memory max  tree room tree bytes-kept - 2/ min ;
: collect-if-due  ( stride-bytes -- )  allowance  bytes-in-use tree bytes-kept - < if  collect-tree  then ;

\ A stride.

: take-stride  { n step world -- }
  tree-root n pattern-after  dup top-level > if
    say" after generation " world generation say# say"  the pattern leaves " say-plane refuse
  then
  set-root  n step step-generations *  world generation +  world to generation ;

: stride-that-fits  { most step world -- n }  \ Without the memory for one, collect and try half as far.
  begin  most step world ['] take-stride catch out-of-memory? while
    2drop drop  collect-tree  most 1 = if  1 step world take-stride  1 exit  then
    most 2/ to most  most tree to stride
  repeat  most ;

: run-tree  { most step world -- }
  world contents use-tree  tree collecting? if  collect-tree  then
  step step-circuit step step-reach use-circuit
  tree stride 0= if  first-stride tree to stride  then
  tree-work  tree bytes-made { work-before bytes-before }
  most tree stride min  step world stride-that-fits { n }
  tree-work work-before -  tree bytes-made bytes-before - { work bytes }
  work world add-work  bytes collect-if-due  n work bytes world adjust-stride  done-with-tree ;

;wordlists
