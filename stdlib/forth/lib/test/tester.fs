\ Tests in the older notation, with numbers in hexadecimal. Its `{` hides that of locals.
\
\     { 1 2 swap -> 2 1 }

require ttester.fs

: {  ( -- )  \ Start a test.
  t{ ;
: }  ( i*x -- )  \ Compare the results with these.
  }t ;

hex
