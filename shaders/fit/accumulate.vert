// Accumulate: draws each fragment as a point on its stroke's texel, where blending sums its terms.
#include "fit/slot.glsl"

uniform ivec2 tableSize;

layout(location = 1) in vec4 middle;
layout(location = 2) in vec4 halfSpan;
layout(location = 3) in uvec4 extras;
layout(location = 4) in uint link;

layout(location = 0) flat out vec4 terms[7];

void main() {
    bool routed = link != kNone;
    uint slot = routed ? link : 0u;
    Sums own = termsOf(frameOfSlot(slot), Fragment(uvec4(0u), middle, halfSpan, extras));
    // No target is left to sum colours in. The greatest of these holds that of the stroke's middle, in halves
    // of twelve bits.
    float nearness = floor(4095.0 * max(1.0 - abs(own.low.y / own.low.x), 0.0));
    vec2 color = 4096.0 * nearness + vec2(extras.w & 4095u, extras.w >> 12 & 4095u);
    terms = vec4[](own.low, own.high, own.values[0], own.values[1], own.values[2], own.values[3],
                   vec4(own.reach, kWithInks ? color : vec2(0.0)));

    vec2 place = (vec2(texelOfSlot(slot, tableSize.x)) + 0.5) / vec2(tableSize);
    gl_Position = vec4(routed ? 2.0 * place - 1.0 : vec2(-2.0), 0.0, 1.0);
}
