\ The text of --help.

require life/common/exports.fs

wordlists: life/common/ life/program/

: |  ( "line" -- )  0 parse postpone sliteral  postpone type  postpone cr ; immediate

: .help  ( -- )
  | Conway's Life, computed by one line of APL.
  |
  | Usage: glider-vm life.img                  show a glider take four steps
  |        glider-vm life.img PATTERN [OPTION…]
  |        glider-vm life.img --soup SEED [OPTION…]
  |
  | PATTERN is a file, - for stdin, an apgcode such as xq4_153, or one of: block
  | blinker pentadecathlon pulsar glider lwss r-pentomino diehard acorn gosper-gun.
  | A file is RLE, macrocell, MCell, plaintext, Life 1.05, Life 1.06 or a grid of
  | 0 and 1, and may be gzipped.
  |
  |   -g, --generations N  run N generations (default 0), such as 500, 1e9 or 2^30
  |   --soup SEED          start from random cells: the whole torus, or else 16x16
  |   --size WxH           run on a torus; without it the plane is unbounded
  |   --rule RULE          as in Golly: B36/S23, B3/S2-i34q, 345/2/4, B3/S23:K40*,20
  |                        (default: the file's, or Life)
  |   --step DFN           take each step with your own APL function of the board
  |   --format FORMAT      grid, rle, mc, cells, life106, population, png or gif
  |                        (default: blocks on a terminal, grid in a pipe)
  |   --frames             write every generation, not just the last
  |   --every N            with --frames or a GIF, write every Nth generation
  |   -o, --output FILE    write to FILE: .rle .mc .cells .lif .txt .png .gif; +.gz
  |   --scale N            pixels to a cell in a picture (default: up to 720 across)
  |   --speed N            generations a second in a GIF or --watch (default 20)
  |   --watch              animate on the terminal, pausing at generation -g
  |   --stats              report time, board, step and memory on stderr
  |   --board BOARD        dense or tree (default: whichever suits the pattern)
  |   --simd SET           use no more than portable, avx2 or avx512 instructions
  |   -h, --help           show this text
  |
  | Keys in --watch: space pause, n step, + - speed, arrows pan, i o zoom in and
  | out, f fit, q quit.
  |
  | The plane reaches 2^60 cells each way. The largest torus has 268435456 cells
  | (16384x16384) and no side over 250000.
  | Ctrl-C stops a run and writes the generation that it has reached.
  |
  | Examples:
  |   glider-vm life.img gosper-gun --watch
  |   glider-vm life.img gosper-gun -g 120 -o gun.gif
  |   glider-vm life.img gosper-gun -g 1e9 --format population
  |   glider-vm life.img --soup 1 --size 80x40 --rule B36/S23 -g 300 -o soup.rle
  |   glider-vm life.img glider --size 6x6 --step '{1⌽⍵}' -g 2 --frames
;

;wordlists
