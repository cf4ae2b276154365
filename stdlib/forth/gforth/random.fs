\ Pseudo-random numbers under gforth's names. The generator is SplitMix64; it is not for secrets.

variable seed  ( -- addr )  \ The state of the generator; store any number to choose a sequence.

wordlists: wordlist

$9E3779B97F4A7C15 constant golden-gamma
: fold-down  ( x1 u -- x2 )  over swap rshift xor ;

public

: seed!  ( x -- )  \ Choose a sequence.
  seed ! ;
: rnd  ( -- x )  \ Give a random cell.
  golden-gamma seed +!  seed @
  30 fold-down $BF58476D1CE4E5B9 *  27 fold-down $94D049BB133111EB *  31 fold-down ;
: random  ( u1 -- u2 )  \ Give a random number below u1.
  rnd um* nip ;

;wordlists
