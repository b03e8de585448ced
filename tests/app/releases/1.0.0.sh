#!/bin/sh
# Uses every flag, name and JSON field of tamiss 1.0.0. The keys are in 1.0.0.toml.

takes() {
  key=$1
  shift
  for value; do tamiss -D "$key=$value" --list-settings; done
}
exits() {
  wanted=$1
  shift
  status=0
  tamiss "$@" || status=$?
  [ "$status" = "$wanted" ]
}
has_fields() {
  file=$1
  shift
  for field; do grep -q "\"$field\":" "$file"; done
}

takes render.technique tamiss rptam tam stroke-map line-width shaded
takes camera.up auto +x -x +y -y +z -z
takes light.fixed_to camera world
takes hatch.rows loose even
takes stroke.wave_shape sine zigzag
takes surface.mapping auto uv
takes gather.mode sparse dense
takes gather.source rptam tam
takes tam.lighting pixel vertex
takes compare.techniques tamiss rptam tam stroke-map line-width shaded
takes svg.mode art plotter
takes svg.page a5 a4 a3 a2 a1 a0 letter legal tabloid custom
takes debug.view none ids fragments curves tone level charts field table
takes tone.constant off
takes compare.split off
takes svg.pen_width auto
takes window.scale auto
for style in ballpoint chalk charcoal engraving ink pencil plain; do tamiss --style $style --list-settings; done
for model in knight knot sphere torus cylinder cube; do
  tamiss $model --style plain --technique shaded --resolution 8x8 -o a.png
done
for flag in --help --version --list-styles; do tamiss $flag; done
tamiss --list-settings --markdown
tamiss -D tam.candidates=1 --tam-sheet sheet.png

echo 'version = 1' > saved.toml
tamiss cube --style saved.toml --config saved.toml --compare shaded,shaded --resolution 64,64 --output a.jpg
tamiss cube --resolution 64x64 --scale 2 --no-background --frames 4 --frame-range 1-2 --turntable 9 --zoom-to 2 \
  -o '{frame}.json' -o '{frame}.svg' --bench 1 > bench.json
has_fields 0002.json version width height strokes id kind layer opacity points
has_fields bench.json renderer triangles strokes fragments frame_ms passes
exits 1 absent.obj -o a.png
exits 2 --absent
