// Lays the wash and the summed ink on the paper.
#include "ink.glsl"
#include "paper/wash.glsl"

uniform sampler2DRect summedInk;

layout(location = 0) flat in vec4 bare;
layout(location = 1) flat in vec4 inked;

layout(location = 0) out vec4 color;

void main() {
    vec4 sums = texture(summedInk, gl_FragCoord.xy);
    float density = sums.x;
    vec4 paper = bare;
    if (kWithGrain) {
        float height = 0.5 + 0.5 * toothAt(gl_FragCoord.xy / frame.scale, settings.paperGrainSize);
        // The peaks take more than their share of the ink, and the valleys less.
        density *= mix(1.0, 2.0 * smoothstep(0.2, 0.8, height), settings.paperGrain);
        // The tooth also shows faintly on bare paper.
        paper.rgb += 0.06 * bare.a * settings.paperGrain * (height - 0.5);
    }
    vec4 ink = kWithInks && sums.x > 0.0 ? vec4(mixedColorOf(sums), 1.0) : inked;
    float cover = coverFromDensity(density);
    if (!kWithInks && !kWithWash) {
        color = mix(paper, ink, cover);
        return;
    }
    vec3 transmitted = kWithWash ? washAt(gl_FragCoord.xy / frame.scale) : vec3(1.0);
    color = mix(bare.a > 0.0 ? vec4(paper.rgb * transmitted, 1.0) : washAsLayer(transmitted), ink, cover);
    color.rgb = color.a > 0.0 ? color.rgb / color.a : inked.rgb;
}
