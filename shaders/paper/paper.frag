// Lays the summed ink on the paper.
#include "frame.glsl"
#include "ink.glsl"

uniform sampler2D inkDensity;
uniform sampler2D tooth;

layout(location = 0) flat in vec4 bare;
layout(location = 1) flat in vec4 inked;

layout(location = 0) out vec4 color;

void main() {
    float density = texelFetch(inkDensity, ivec2(gl_FragCoord.xy), 0).r;
    vec4 paper = bare;
    if (kWithGrain) {
        float texelsPerPixel = float(kTexelsPerGrain) / (settings.paperGrainSize * frame.scale);
        float height = textureLod(tooth, gl_FragCoord.xy * texelsPerPixel / vec2(textureSize(tooth, 0)),
                                  log2(texelsPerPixel) - 1.0)
                           .r;
        // The peaks take more than their share of the ink, and the valleys less.
        density *= mix(1.0, 2.0 * smoothstep(0.2, 0.8, height), settings.paperGrain);
        // The tooth also shows faintly on bare paper.
        paper.rgb += 0.06 * bare.a * settings.paperGrain * (height - 0.5);
    }
    color = mix(paper, inked, coverFromDensity(density));
}
