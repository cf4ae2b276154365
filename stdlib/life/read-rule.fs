\ Reading a rule, in any of the spellings that Golly has for those that need no rule file.

require rule-tables.fs

wordlists: life-words

: bad-rule  ( c-addr u -- )  say" the rule " spelling say-quoted say"  " say refuse ;

: unknown-rule  ( -- )
  s" is another automaton, or misspelt; rules such as B3/S23 are supported, and rule tables are not" bad-rule ;

: rule-number  ( c-addr u -- rest u' n )  ['] decimal? span >natural 0= if  unknown-rule  then ;
: rule-end  ( c-addr u -- )  nip if  unknown-rule  then ;

: take-states  ( n -- )
  dup 2 most-states 1+ within 0= if  s" needs from 2 to 256 states" bad-rule  then  set-states ;

\ Counts, each perhaps with letters: B3/S2-i34q, 23/3 or 345/2/4.

false value lettered?
create first-part   9 cells allot
create second-part  9 cells allot

: hensel-letter?  ( char -- flag )  lower all-letters among? ;

: letter-set  { count c-addr u -- set }
  0  c-addr u bounds ?do
    i c@ lower all-letters place-in
    dup count #letters >=  count fewer-of 0= or if
      s" has a letter that its count does not have" bad-rule
    then
    1 swap lshift or  true to lettered?
  loop ;

: read-count  { c-addr u sets -- rest u' }
  c-addr c@ '0' - { count }  count 9 = if  s" counts 9 neighbours, and a cell has 8" bad-rule  then
  c-addr u 1 /string '-' skip? { except? }
  ['] hensel-letter? span  count -rot letter-set
  dup 0= except? or if  count every-letter xor  then  sets count letters or! ;

: read-part  { c-addr u sets -- rest u' label }  \ The label is 'b', 's' or 0.
  sets 9 cells erase  c-addr u initial  dup s" bs" among? and { label }
  c-addr u label 0<> 1 and /string
  begin  2dup initial decimal? while  sets read-count  repeat  label ;

: separator?  ( c-addr u -- c-addr' u' flag )
  -blanks  '/' skip? >r  r@ 0= if  '_' skip? rdrop >r  then  -blanks r> ;

: read-neighbourhood  ( c-addr u -- rest u' )
  'h' skip? if  hexagonal to neighbourhood exit  then
  'v' skip? if  von-neumann to neighbourhood  then ;

: read-states  ( c-addr u -- rest u' )
  separator? 0= if  exit  then
  'c' skip? 0= if  'g' skip? drop  then  rule-number take-states ;

: read-parts  ( c-addr u -- rest u' )
  first-part read-part { one }  separator? { parted? }  second-part read-part { other }
  one parted? or 0=  one 0<> one other = and or if  unknown-rule  then
  first-part second-part  one 'b' =  other 's' = or if  swap  then
  birth-letters 9 cells move  survival-letters 9 cells move ;

: counts-in  { sets -- set }  0  9 0 do  sets i letters @ 0<>  1 i lshift and or  loop ;

: check-counts  ( -- )
  lettered? if  s" has letters, which need all eight neighbours" bad-rule  then
  births survivals or  neighbourhood cells-in-block 1+ rshift if
    s" counts more neighbours than a cell has" bad-rule
  then ;

: parse-counts  ( c-addr u -- )
  false to lettered?  read-parts read-neighbourhood read-states read-neighbourhood rule-end
  birth-letters counts-in to births  survival-letters counts-in to survivals
  neighbourhood moore <> if  check-counts  ['] by-count tabulate exit  then
  lettered? if  tabulate-letters  then ;

\ MAP and a table in base 64. Its length tells the neighbourhood, and a number of states may follow.

: map-length  ( neighbourhood -- n )  cells-in-block 1+  1 swap lshift  5 + 6 / ;
: -padding  ( c-addr u -- c-addr' u' )  [: '=' = ;] skip-while ;

: map-ending?  { c-addr u -- flag }
  u 0=  c-addr u '/' skip? -rot  dup 4 < -rot  digits? and and  or ;

: map-fits?  { c-addr u kind -- flag }
  kind map-length { length }  u length < if  false exit  then
  c-addr length base64-digits only?  c-addr u length /string -padding map-ending? and ;

create map-kinds  moore , hexagonal , von-neumann ,

: map-neighbourhood  { c-addr u -- neighbourhood }
  map-kinds 3 cells bounds do  c-addr u i @ map-fits? if  i @ unloop exit  then  cell +loop
  s" needs 86, 22 or 6 digits in base 64" bad-rule ;

: parse-map  { c-addr u -- }
  c-addr u map-neighbourhood to neighbourhood  c-addr to map-digits
  c-addr u neighbourhood map-length /string -padding read-states rule-end  ['] by-map tabulate ;

: parse-wolfram  ( c-addr u -- )
  rule-number to wolfram-number  rule-end
  wolfram-number $FE invert and if  s" needs an even number up to 254" bad-rule  then
  ['] by-number tabulate ;

\ Larger than Life: R5,C0,M1,S34..58,B34..45,NM, or 5,34,45,34,58.

500 constant largest-range

: past-text  { c-addr u text size -- rest u' }
  c-addr u text size starts? 0= if  unknown-rule  then  c-addr u size /string ;

: number-after  ( c-addr u text size -- rest u' n )  past-text rule-number ;
: bounds-after  ( c-addr u text size -- rest u' low high )  number-after >r  s" .." number-after r> swap ;

: take-range  ( n -- )
  dup 1 largest-range 1+ within 0= if  s" needs a range from 1 to 500" bad-rule  then
  to range  by-range to rule-kind ;

: shape?  { char -- flag }  char square-shape =  char diamond-shape = or  char disc-shape = or ;

: parse-range  ( c-addr u -- )
  s" R" number-after take-range  s" ,C" number-after 2 max take-states
  s" ,M" number-after { middle }  middle 1 > if  unknown-rule  then
  s" ,S" bounds-after  swap middle - 1+  swap middle - 1+ to survival-bounds
  s" ,B" bounds-after to birth-bounds
  s" ,N" past-text  2dup initial to range-shape
  nip 1 <>  range-shape shape? 0= or if  unknown-rule  then ;

: parse-five-numbers  ( c-addr u -- )
  4 0 do  rule-number -rot  s" ," past-text  loop  rule-number -rot rule-end
  to survival-bounds  to birth-bounds  take-range  square-shape to range-shape ;

\ Any rule.

wordlist constant named-rules

named-rules into
  text: Life         B3/S23
  text: Conway       B3/S23
  text: LifeHistory  B3/S23
  text: HighLife     B36/S23
  text: Seeds        B2/S
  text: BriansBrain  /2/3
  text: DayAndNight  B3678/S34678
private

: unabbreviated  ( c-addr u -- c-addr' u' )  2dup named-rules stands-for if  2nip  then ;

: starts-number?  { c-addr u char -- flag }  c-addr u char skip? -rot initial decimal? and ;

: parse-any  { c-addr u -- }
  c-addr u s" MAP" starts? if  c-addr u 3 /string parse-map exit  then
  c-addr u 'w' starts-number? if  c-addr u 1 /string parse-wolfram exit  then
  c-addr u 'r' starts-number? if  c-addr u parse-range exit  then
  c-addr u s" ," any? if  c-addr u parse-five-numbers exit  then
  c-addr u parse-counts ;

: parse-rule  ( c-addr u -- )
  trimmed save-mem to spelling
  by-counts to rule-kind  moore to neighbourhood  1 to range  2 set-states
  spelling unabbreviated parse-any
  fills-void?  two-states? 0= and  rule-kind by-range <> and if
    s" has B0, which needs two states" bad-rule
  then ;

;wordlists
