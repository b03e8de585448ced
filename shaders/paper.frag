// Lays the summed ink on the paper.
#include "frame.glsl"
#include "ink.glsl"

layout(binding = 0) uniform sampler2D inkDensity;

layout(location = 0) out vec4 color;

void main() {
    float cover = coverFromDensity(texelFetch(inkDensity, ivec2(gl_FragCoord.xy), 0).r);
    color = frame.transparent > 0.0 ? vec4(settings.inkColor, cover)
                                    : vec4(mix(settings.paperColor, settings.inkColor, cover), 1.0);
}
