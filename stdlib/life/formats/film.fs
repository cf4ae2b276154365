\ A film is the generations that a picture is to show, each as a shot. Only the last shot settles how
\ large the scene is, so all are kept until then.
\
\ The scene is the box that covers every shot; on the plane it has a border. It is made of dots. A dot
\ is a cell, unless the scene is too large for that. Then it is a square of 2^zoom cells a side.

require life/world.fs

wordlists: array/lists life/common/ life/ life/formats/

0
  value: shot-dots
  value: shot-zoom
  2value: shot-corner
constant /shot

0
  value: shots          \ The last one first.
  value: film-rule
  value: film-zoom
  value: longest-film-side
  /box +field film-box  \ In cells.
constant /film

2 constant scene-border
2048 constant zoomed-side  \ The most dots across, once the scene has been too large.

: new-film  ( longest-side -- film )  /film record  tuck to longest-film-side ;

: in-dots  { x y width height zoom -- box }
  x zoom arshift  y zoom arshift { x' y' }
  x' y'  x width + 1- zoom arshift x' - 1+  y height + 1- zoom arshift y' - 1+ ;

: scene  { film -- box }  \ In dots.
  film film-box box@ film film-zoom in-dots
  film film-rule rule-grid finite? 0= scene-border and { x y width height border }
  x border -  y border -  width border 2* +  height border 2* + ;

: oversized?  { width height film -- flag }  width height max film longest-film-side >  width height too-large? or ;

: widen-scene  { x y width height film -- }
  x y width height film film-box cover
  film film-zoom 0<>  film scene 2nip film oversized? or 0= if  exit  then
  begin  film scene 2nip max zoomed-side > while  film film-zoom 1+ film to film-zoom  repeat ;

: new-shot  { zoom world -- shot }
  /shot record  world world-box zoom in-dots { shot x y width height }
  x zoom lshift  y zoom lshift  width height zoom world world-view  shot to shot-dots
  x y shot to shot-corner  zoom shot to shot-zoom  shot ;

: take-shot  { world film -- }
  world world-rule film to film-rule
  world world-population or 0<>  film shots 0= or if  world world-box film widen-scene  then
  film film-zoom world new-shot  film shots cons  film to shots ;

;wordlists
