// Varying line width and stroke maps (Freudenberg 2001). The two differ only in their pattern.
#include "color.glsl"
#include "ink.glsl"
#include "surface_varyings.glsl"
#include "texture/tiling.glsl"
#include "tone.glsl"

layout(early_fragment_tests) in;

uniform sampler2D pattern;
uniform sampler2D intensities;  // intensityTable in pattern/halftone.hpp

layout(location = 0) out vec4 ink;

float intensityFor(float tone, float level) {
    vec2 size = vec2(textureSize(intensities, 0));
    return textureLod(intensities,
                      (vec2(tone * (size.x - 1.0), level * float(kIntensityRowsPerLevel)) + 0.5) / size, 0.0)
        .r;
}

void main() {
    SurfacePoint point = rasterisedPoint();
    float tone = chartTone(toneAt(point), point.weight);
    float level = mipLevel(smoothUvFromPixel(point));

    float t = textureLod(pattern, tileFromUv() * point.uv, level).r;
    float i = settings.halftoneMatchTone ? intensityFor(tone, level) : 1.0 - tone;
    // A larger picture needs a larger factor for its edges to stay a pixel wide.
    float paper = clamp(1.0 - settings.halftoneSharpness * frame.scale * (1.0 - (t + i)), 0.0, 1.0);
    ink = inkFromCover(1.0 - paper, inkOfLayer(0, tintAt(point)));
}
