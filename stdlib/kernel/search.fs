\ Finding a word by name. All wordlists share one hash table, which grows with the dictionary.

private

4 constant /bucket
16384 buffer: first-table
0 value hash-table
0 value buckets     \ a power of two
variable listed     \ how many words the table holds

: hash  ( c-addr u -- u )  \ The same for names that differ only in ASCII case.
  0 -rot bounds ?do  i c@ 32 or + 1000003 *  loop  dup 19 rshift xor ;
: bucket  ( c-addr u -- addr )  hash buckets 1- and /bucket * hash-table + ;
: push-bucket  ( xt bucket -- )  2dup ul@ swap >sibling l!  l! ;
: hash-in  ( xt -- )  dup name>string bucket push-bucket  1 listed +! ;
: hash-out  ( xt -- )  \ Take out a word, which must be the newest in the table.
  dup >sibling ul@  swap name>string bucket l!  -1 listed +! ;

: reverse-bucket  { bucket -- }
  bucket ul@  0 bucket l!
  begin ?dup while  dup >sibling ul@  swap bucket push-bucket  repeat ;
: use-table  ( addr n -- )  \ Enter every word in a table of n buckets, newest in front.
  to buckets  to hash-table  hash-table buckets /bucket * erase  listed off
  newest @  begin ?dup while  dup >wordlist ul@ if dup hash-in then  older  repeat
  hash-table buckets /bucket * bounds ?do  i reverse-bucket  /bucket +loop ;
: grow-table  ( -- )  \ Without memory for a larger table, the old one still works.
  buckets 4 * dup /bucket * allocate if  2drop exit  then
  hash-table first-table <> if  hash-table free drop  then  swap use-table ;
: add-to-wordlist  ( xt wid -- )
  over >wordlist l!  hash-in  listed @ buckets 2* > if grow-table then ;

: same-letters?  { a b u -- flag }
  u 0 ?do  a i + c@ toupper  b i + c@ toupper  <> if  false unloop exit  then  loop  true ;
1 constant exact-case   \ what the cell of a wordlist holds if case matters in it
: named?  { c-addr u xt wid -- flag }
  xt >length c@ u <> if false exit then
  wid if  wid @ exact-case = if  c-addr u xt name>string str= exit  then  then
  c-addr  xt >length u -  u same-letters? ;
: search-chain  { c-addr u xt wid -- xt | 0 }  \ Look at xt and its siblings.
  begin xt while
    xt >wordlist ul@ wid = if
      c-addr u xt wid named?  xt hidden-flag flag? 0= and if xt exit then
    then
    xt >sibling ul@ to xt
  repeat  0 ;

32 constant max-order
256 buffer: order-stack   \ the wordlist that is searched first comes last
variable order-depth
8 scratch: visible-locals   \ a chain of siblings that belong to no wordlist

public

variable current  ( -- addr )  \ The variable that holds the compilation wordlist.

: find-name-in  { c-addr u wid -- nt | 0 }  \ Look for a name in one wordlist.
  c-addr u  c-addr u bucket ul@  wid search-chain ;
: find-name  { c-addr u -- nt | 0 }  \ Look for a name among the locals, then in the search order.
  visible-locals @ if  c-addr u visible-locals @ 0 search-chain ?dup if exit then  then
  c-addr u bucket ul@  order-depth @ { chain n }
  begin n while
    n 1- to n  c-addr u chain  order-stack n cells + @  search-chain ?dup if exit then
  repeat  0 ;

: >order  ( wid -- )  \ Search a wordlist before the others.
  order-depth @ max-order = #order-full and throw
  order-stack order-depth @ cells + !  1 order-depth +! ;
: context  ( -- addr )  \ The cell that holds the wordlist that is searched first.
  order-depth @ 0= #order-empty and throw  order-stack order-depth @ 1- cells + ;
: previous  ( -- )  \ Remove the first wordlist from the search order.
  context drop  -1 order-depth +! ;
