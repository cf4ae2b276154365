\ gforth's libraries whose words are built in, so that `require` has nothing to do.
\ Those that are compiled on request are in ../lib/.

wordlists: internal wordlist

: built-in  ( "names" -- )  begin  parse-name dup  while  provided  repeat  2drop ;

built-in assert.fs blocks.fs closures.fs debugs.fs ekey.fs environ.fs except.fs extend.fs float.fs
built-in forward.fs glocals.fs look.fs mkdir.fs quotes.fs random.fs savesys.fs search.fs see.fs
built-in str-exec.fs string.fs struct.fs struct0x.fs stuff.fs substitute.fs table.fs utf-8.fs vt100.fs
built-in compat/anslocal.fs compat/assert.fs compat/caseext.fs compat/control.fs compat/defer.fs
built-in compat/exception.fs compat/execute-parsing.fs compat/find-name.fs compat/loops.fs
built-in compat/macros.fs compat/required.fs compat/strcomp.fs compat/struct.fs compat/vocabulary.fs
built-in compat/stagediv.fs compat/xlocals.fs stagediv.fs

;wordlists
