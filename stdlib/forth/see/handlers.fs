\ Exception handlers back into `try`, `iferror`, `restore` and `endtry`.

5 constant iferror-length   \ a jump past it, the handler set again, and the fetch of the throw code
3 constant endtry-length

: try?  ( -- flag )  cursor instruction@ [op] lit =  cursor 1+ [op] try op-follows? and ;
: iferror?  ( -- flag )
  cursor op@ [op] branch =  cursor 1+ op@ [op] try = and  cursor 1+ a-try find-structure 0< 0= and ;
: endtry?  ( -- flag )
  cursor op@ [op] rdrop =  cursor 1+ [op] uncatch op-follows? and  cursor 2 + [op] drop op-follows? and ;

: .try  ( -- )  cursor 1+ target a-try open  s" try" opener  2 advance ;
: .iferror  ( -- )
  cursor 1+ a-try bring-up close
  cursor operand@ iferror-length = if  0 a-restore open  s" restore"
  else  cursor target an-orig open  s" iferror"  then  divider  iferror-length advance ;
: .endtry  ( -- )
  endtry-length advance
  cursor op@ [op] branch =  cursor 1+ a-try innermost? and if
    close  cursor target an-orig open  s" endtry-iferror" divider  1 advance exit
  then
  0 a-restore innermost? if  close s" endtry" closer  else  s" endtry" token break  then ;

: .handler  ( -- flag )  \ Show the word of a handler at the cursor, if there is one.
  true
  try? if  .try exit  then
  iferror? if  .iferror exit  then
  endtry? if  .endtry exit  then
  drop false ;
