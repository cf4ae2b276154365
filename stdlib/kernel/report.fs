\ Where an error happened.
\
\ By the time that an error is reported, its sources are closed. So each source writes down its
\ place as the throw passes through, innermost first.

private

16376 constant notes-room
16384 scratch: notes
16384 scratch: report-text
8 scratch: noted-throw     \ the throw-count that the notes belong to
8 scratch: noted-places
8 scratch: message-offset  \ where in the notes the message goes
8 scratch: gathering       \ the text that `type` adds to

: gather-type  ( c-addr u -- )  gathering @ notes-room text+ ;
: capture  ( i*x xt text -- j*x )  \ Execute xt, and add what it prints to a text.
  gathering !  ['] type >body @  ['] emit >body @  2>r
  ['] gather-type to type  ['] emit-by-type to emit  catch  r> to emit  r> to type  rethrow ;

100 constant context-width   \ of a long line, so many bytes are shown on each side of the word
6 constant max-places

: before-word  ( -- c-addr u )  source  last-word 2@ drop 2 pick - min 0 max ;
: marked-word  ( -- c-addr u )  source before-word nip /string  last-word @ min context-width min ;
: excerpt-start  ( -- c-addr u )  before-word  dup context-width - 0 max /string ;
: excerpt  ( -- c-addr u )
  excerpt-start drop  marked-word + context-width + source + min  over - ;

: .place  ( -- )
  source-name 2@ ?dup if  type-safely  else  drop s" <string>" type  then
  ':' emit line-number @ .decimal  ':' emit before-word columns 1+ .decimal  s" : " type ;
: .excerpt  ( -- )
  cr 2 spaces excerpt type-safely
  cr excerpt-start columns 2 + spaces  marked-word columns 1 max 0 ?do '^' emit loop ;
: .note  ( -- )
  noted-places @ if  cr .place s" note: reached from here" type  else  .place notes @ message-offset !  then
  .excerpt ;

: noted?  ( -- flag )  noted-throw @ throw-count = ;
: note-place  ( -- )
  noted? 0= if  throw-count noted-throw !  notes off  noted-places off  then
  noted-places @ max-places < if  ['] .note notes capture  then  1 noted-places +! ;

defer .hints  ( n -- )  \ Add lines that help with an error.
' drop is .hints

: .report  { n -- }
  noted? if  notes cell+ message-offset @ type  then
  s" error: " type  n .message
  noted? if  notes text@ message-offset @ /string type  then  n .hints ;
: explain  ( n -- c-addr u )  \ The whole report of the error that was thrown last.
  report-text off  ['] .report report-text capture  forget-causes  report-text text@ ;

public

: report-error  ( n -- )  \ Print the report of a caught error on standard error.
  explain stderr write-file drop  10 character>string stderr write-file drop ;
