\ Pattern files and pictures. Reading starts in load.fs, and there is a file for each family of formats.

require load.fs
require write-lines.fs
require write-rle.fs
require write-macrocell.fs
require pictures.fs

wordlists: life/ life/formats/

exports: read-world blamed-file blamed-line read-stdin
exports: write-rle write-macrocell write-plaintext write-life106 write-grid write-population put-population
exports: png-film gif-film take-shot write-png write-gif fastest-gif

;wordlists
