\ A definition is pure if it calls only pure words. Constants and locals are, and so are these.

private

: pure:  ( "names" -- )  begin  parse-name dup  while  found name>xt mark-pure  repeat  2drop ;

pure: dup drop swap over rot -rot nip tuck 2dup 2drop 2swap 2over 2>r 2rdrop unloop

public
