\ Giving data space back with `allot`. What is given back must hold no word that is still known.

private

variable fence       \ the end of the plain system

: keep-space  ( c-addr u -- )  #dictionary-full throw-about ;
: newest-below  ( addr -- xt )  >r newest @  begin  r@ over >body u<  while  older  repeat  rdrop ;

:noname  { addr -- }
  addr fence @ first-newest @ >body max u< if  s" allot would release the system's own words" keep-space  then
  #open-definitions @ 0<>  addr this-xt @ >body u<  and if  s" allot would release an open definition" keep-space  then
  addr newest-below  dup newest @ <> if  forget-to  else  drop  then ;  is give-up-space

public
