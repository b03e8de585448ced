// Lays the summed ink on the paper.
#include "frame.glsl"
#include "ink.glsl"

layout(binding = 0) uniform sampler2D inkDensity;
layout(binding = 1) uniform sampler2D tooth;

layout(location = 0) flat in vec4 bare;
layout(location = 1) flat in vec4 inked;

layout(location = 0) out vec4 color;

// kTexelsPerGrain in pattern/brush.hpp.
const float kTexelsPerGrain = 4.0;

void main() {
    float density = texelFetch(inkDensity, ivec2(gl_FragCoord.xy), 0).r;
    vec4 paper = bare;
    if (kWithGrain) {
        float texelsPerPixel = kTexelsPerGrain / (settings.paperGrainSize * frame.scale);
        float height = textureLod(tooth, gl_FragCoord.xy * texelsPerPixel / vec2(textureSize(tooth, 0)), log2(texelsPerPixel) - 1.0).r;
        // The peaks take more than their share of the ink, and the valleys less.
        density *= mix(1.0, 2.0 * smoothstep(0.2, 0.8, height), settings.paperGrain);
        paper.rgb += 0.06 * bare.a * settings.paperGrain * (height - 0.5);
    }
    color = mix(paper, inked, coverFromDensity(density));
}
