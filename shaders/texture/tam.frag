// TAM, lit at each pixel.
#include "surface_varyings.glsl"
#include "texture/tam_blend.glsl"
#include "tone.glsl"

layout(early_fragment_tests) in;
layout(location = 0) out float density;

void main() {
    SurfacePoint point = rasterisedPoint();
    density = tamDensity(tamWeights(chartTone(toneAt(point), point.weight)), point.uv);
}
