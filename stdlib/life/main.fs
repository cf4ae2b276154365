\ Life, for any step that is given as Conway's. docs/architecture.md follows a pattern through these folders.
\
\     common/    strings, messages, output and boards of bits
\     rules/     the rule record: from a name to a line of APL
\     step.fs    the step record: a function of a board, and its circuit
\     world.fs   the world record: cells on some kind of board
\     tree/      HashLife
\     dense/     one matrix
\     choice.fs  which of the two
\     time.fs    going on by some generations
\     formats/   pattern files and pictures
\     exports.fs the words through which all that is used
\     program/   the command line and the terminal

require apl/apl.fs

wordlists: internal arrays

\ The few arrays that outlive loading then lie together, so the image is smaller and boots sooner.
true collect-always

;wordlists

require program/exports.fs

wordlists: internal arrays life/

public

: life-program  ( xt -- )  \ Run the Life program on the command line, with xt as Conway's step.
  run-command-line (bye) ;

false collect-always  collect-garbage

;wordlists
