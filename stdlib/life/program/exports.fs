\ The Life program: its command line, its frames and its terminal. Start with run.fs.

require run.fs

wordlists: life/ life/program/

exports: run-command-line

;wordlists
