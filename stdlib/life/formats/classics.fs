\ Patterns that can be named without a file.

require life/common/exports.fs

wordlists: life/common/ life/ life/formats/

wordlist constant classics

classics into
  text: block           2o$2o!
  text: blinker         3o!
  text: pentadecathlon  2bo4bo$2ob4ob2o$2bo4bo!
  text: pulsar          2b3o3b3o2$o4bobo4bo$o4bobo4bo$o4bobo4bo$2b3o3b3o2$2b3o3b3o$o4bobo4bo$o4bobo4bo$o4bobo4bo2$2b3o3b3o!
  text: glider          bo$2bo$3o!
  text: lwss            o2bo$4bo$o3bo$b4o!
  text: r-pentomino     b2o$2o$bo!
  text: diehard         6bo$2o$bo3b3o!
  text: acorn           bo$3bo$2o2b3o!
  text: gosper-gun      24bo$22bobo$12b2o6b2o12b2o$11bo3bo4b2o12b2o$2o8bo5bo3b2o$2o8bo3bob2o4bobo$10bo5bo7bo$11bo3bo$12b2o!

;wordlists
