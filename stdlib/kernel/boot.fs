\ What the host calls: the start of the system, and its two services.

private

defer at-boot  ( -- )  \ A layer that has something to reset adds itself in front of this.
' noop is at-boot

: first-start  ( -- )  \ The assembler leaves the hash table and the search order to Forth.
  first-table 4096 use-table  decimal
  forth-wordlist dup current ! dup >order >order  newest @ forget-to ;

: start  ( -- )
  memory-end dictionary-end !  stdout to outfile-id  out off  ['] no-more refiller !  <#
  newest @ first-newest !  hash-table 0= if first-start then  at-boot ;

' start start-root !
' find-name find-root !
' explain explain-root !
