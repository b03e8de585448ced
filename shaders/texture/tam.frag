// TAM, lit at each pixel.
#include "color.glsl"
#include "surface_varyings.glsl"
#include "texture/tam_blend.glsl"
#include "tone.glsl"

layout(early_fragment_tests) in;
layout(location = 0) out vec4 ink;

void main() {
    SurfacePoint point = rasterisedPoint();
    float cover = tamCover(tamWeights(chartTone(toneAt(point), point.weight)), point.uv);
    ink = inkFromCover(cover, inkOfLayer(0, tintAt(point)));
}
