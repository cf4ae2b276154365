\ Reading a rule, in any of the spellings that Golly has for those that need no rule file.

require tables.fs
require colours.fs
require rule-apl.fs

wordlists: array/lists life/common/ life/ life/rules/

: bad-rule  ( c-addr u -- )  new-rule refuse-rule ;

: unknown-rule  ( -- )
  s" is another automaton, or misspelt; rules such as B3/S23 are supported, and rule tables are not" bad-rule ;

: rule-number  ( c-addr u -- rest u' n )  ['] decimal? split-while >natural 0= if  unknown-rule  then ;
: rule-end  ( c-addr u -- )  nip if  unknown-rule  then ;

: take-states  ( n -- )
  dup 2 most-states 1+ within 0= if  s" needs from 2 to 256 states" bad-rule  then  new-rule to rule-states ;

\ Counts, each perhaps with letters: B3/S2-i34q, 23/3 or 345/2/4.

false value lettered?

: hensel-letter?  ( char -- flag )  lower all-letters among? ;

: letter-set  { count c-addr u -- set }
  0  c-addr u bounds ?do
    i c@ lower all-letters index-in
    dup count #letters >=  count fewer-of 0= or if
      s" has a letter that its count does not have" bad-rule
    then
    1 swap lshift or  true to lettered?
  loop ;

: read-count  { c-addr u half -- rest u' }
  c-addr c@ '0' - { count }  count 9 = if  s" counts 9 neighbours, and a cell has 8" bad-rule  then
  c-addr u 1 /string '-' skip-char? { except? }
  ['] hensel-letter? split-while  count -rot letter-set
  dup 0= except? or if  count every-letter xor  then  half count letters or! ;

: read-half  { c-addr u -- rest u' half label }  \ The label is 'b', 's' or 0.
  /half-rule record  c-addr u first-char  dup s" bs" among? and { half label }
  c-addr u label 0<> 1 and /string
  begin  2dup first-char decimal? while  half read-count  repeat  half label ;

: separator?  ( c-addr u -- c-addr' u' flag )
  -blanks  '/' skip-char? >r  r@ 0= if  '_' skip-char? rdrop >r  then  -blanks r> ;

: read-neighbourhood  ( c-addr u -- rest u' )
  'h' skip-char? if  hexagonal new-rule to neighbourhood exit  then
  'v' skip-char? if  von-neumann new-rule to neighbourhood  then ;

: read-states  ( c-addr u -- rest u' )
  separator? 0= if  exit  then
  'c' skip-char? 0= if  'g' skip-char? drop  then  rule-number take-states ;

: read-halves  ( c-addr u -- rest u' birth-half survival-half )
  read-half { first one }  separator? { parted? }  read-half { second other }
  one parted? or 0=  one 0<> one other = and or if  unknown-rule  then
  one 'b' =  other 's' = or if  first second  else  second first  then ;

: counts-in  { half -- set }  0  9 0 do  half i letters @ 0<>  1 i lshift and or  loop ;

: check-counts  ( -- )
  lettered? if  s" has letters, which need all eight neighbours" bad-rule  then
  new-rule births new-rule survivals or  new-rule neighbourhood cells-in-block 1+ rshift if
    s" counts more neighbours than a cell has" bad-rule
  then ;

: parse-counts  ( c-addr u -- )
  false to lettered?  read-halves { birth-half survival-half }
  read-neighbourhood read-states read-neighbourhood rule-end
  birth-half counts-in new-rule to births  survival-half counts-in new-rule to survivals
  new-rule neighbourhood moore <> if  check-counts tabulate-counts exit  then
  lettered? if  birth-half survival-half tabulate-letters  then ;

\ MAP and a table in base 64. Its length tells the neighbourhood, and a number of states may follow.

: map-length  ( neighbourhood -- n )  cells-in-block 1+  1 swap lshift  5 + 6 / ;
: -padding  ( c-addr u -- c-addr' u' )  [: '=' = ;] skip-while ;

: map-ending?  { c-addr u -- flag }
  u 0=  c-addr u '/' skip-char? -rot  dup 4 < -rot  digits? and and  or ;

: map-fits?  { c-addr u kind -- flag }
  kind map-length { length }  u length < if  false exit  then
  c-addr length base64-digits only?  c-addr u length /string -padding map-ending? and ;

create map-kinds  moore , hexagonal , von-neumann ,

: map-neighbourhood  { c-addr u -- neighbourhood }
  map-kinds 3 cells bounds do  c-addr u i @ map-fits? if  i @ unloop exit  then  cell +loop
  s" needs 86, 22 or 6 digits in base 64" bad-rule ;

: parse-map  { c-addr u -- }
  c-addr u map-neighbourhood  dup new-rule to neighbourhood
  c-addr u rot map-length /string -padding read-states rule-end  c-addr tabulate-map ;

: parse-wolfram  ( c-addr u -- )
  rule-number { number }  rule-end
  number $FE invert and if  s" needs an even number up to 254" bad-rule  then  number tabulate-wolfram ;

\ Larger than Life: R5,C0,M1,S34..58,B34..45,NM, or 5,34,45,34,58.

500 constant largest-range

: past-text  { c-addr u text size -- rest u' }
  c-addr u text size starts? 0= if  unknown-rule  then  c-addr u size /string ;

: number-after  ( c-addr u text size -- rest u' n )  past-text rule-number ;
: bounds-after  ( c-addr u text size -- rest u' low high )  number-after >r  s" .." number-after r> swap ;

: take-range  ( n -- )
  dup 1 largest-range 1+ within 0= if  s" needs a range from 1 to 500" bad-rule  then
  new-rule to rule-range  by-range new-rule to rule-kind ;

: shape?  { char -- flag }  char square-shape =  char diamond-shape = or  char disc-shape = or ;

: parse-range  ( c-addr u -- )
  s" R" number-after take-range  s" ,C" number-after 2 max take-states
  s" ,M" number-after { middle }  middle 1 > if  unknown-rule  then
  s" ,S" bounds-after  swap middle - 1+  swap middle - 1+ new-rule to survival-bounds
  s" ,B" bounds-after new-rule to birth-bounds
  s" ,N" past-text  2dup first-char new-rule to range-shape
  nip 1 <>  new-rule range-shape shape? 0= or if  unknown-rule  then ;

: parse-five-numbers  ( c-addr u -- )
  4 0 do  rule-number -rot  s" ," past-text  loop  rule-number -rot rule-end
  new-rule to survival-bounds  new-rule to birth-bounds  take-range  square-shape new-rule to range-shape ;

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

: starts-number?  { c-addr u char -- flag }  c-addr u char skip-char? -rot first-char decimal? and ;

: parse-any  { c-addr u -- }
  c-addr u s" MAP" starts? if  c-addr u 3 /string parse-map exit  then
  c-addr u 'w' starts-number? if  c-addr u 1 /string parse-wolfram exit  then
  c-addr u 'r' starts-number? if  c-addr u parse-range exit  then
  c-addr u s" ," any? if  c-addr u parse-five-numbers exit  then
  c-addr u parse-counts ;

: names-history?  ( c-addr u -- flag )  trimmed s" LifeHistory" same? ;

: start-rule  ( c-addr u -- )
  /rule record to new-rule  2dup names-history? new-rule to history?  trimmed keep new-rule to rule-spelling
  2 new-rule to rule-states  unbounded new-rule to rule-grid  moore new-rule to neighbourhood  1 new-rule to rule-range ;

: parse-rule  ( c-addr u -- rule )  \ The text has no grid, and the rule is on the unbounded plane.
  start-rule  new-rule rule-spelling unabbreviated parse-any
  new-rule inverts?  new-rule two-states? 0= and if  s" has B0, which needs two states" bad-rule  then
  new-rule rule-states default-colours new-rule to rule-colours  write-rule-apl  new-rule ;

s" B3/S23" parse-rule constant conway

;wordlists
