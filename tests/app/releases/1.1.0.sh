#!/bin/sh
# Uses every flag, name and JSON field that tamiss 1.1.0 added. The keys are in 1.1.0.toml.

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

takes camera.zoom auto
takes camera.position off 1,2,3
takes camera.target off 1,2,3
takes section.axis off +x -x +y -y +z -z
takes hatch.marks lines dots
takes hatch.follows shape slope
takes outline.hidden off dashed faint
takes outline.color auto
takes ink.color2 auto
takes surface.solids auto declared all
takes svg.pens '#000000,#c02020'
takes svg.scale 1:50
takes svg.model_unit auto mm cm m in ft
takes image.dpi off
takes part '[{match = "A*", hide = true}, {match = "B", ink.color = "#a02020"}]'
for style in crayon sanguine stipple technical wash; do tamiss --style $style --list-settings; done
for view in isometric plan front back left right bottom; do tamiss --view $view --list-settings; done
tamiss --list-devices

printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\no A\nf 1 2 3\no B\nf 1 3 4\n' > two.obj
tamiss two.obj --info --hide A > info.json
has_fields info.json format generator triangles up metres_per_unit bounds min max parts name parent materials hidden \
  left_out cameras clips

set -- --resolution 64x64
tamiss two.obj "$@" --only B --device "$(tamiss --list-devices | sed -n 's/^ *\([0-9]*\).*/\1/p;q')" -D outline.hidden=dashed \
  -D svg.pen_width=2 -o a.json -o a.pdf -o a.hpgl -o a.gcode
has_fields a.json color part line hidden
tamiss cube "$@" --style stipple -o dots.json
has_fields dots.json dot

printf 'version = 1\nkeep_parts = false\n[scene]\nmodel = "two.obj"\nstyle = "ink"\nsize = [64, 48]\nscale = 2\n' > scene.toml
tamiss scene.toml -o scene.png
exits 1 cube absent.obj "$@" -o '{model}.png'
[ -f cube.png ]
exits 2 cube -D camera.name=Absent -o a.png
