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
    terms =
        vec4[](own.low, own.high, own.values[0], own.values[1], own.values[2], own.values[3], own.reach.xyxy);

    vec2 place = (vec2(texelOfSlot(slot, tableSize.x)) + 0.5) / vec2(tableSize);
    gl_Position = vec4(routed ? 2.0 * place - 1.0 : vec2(-2.0), 0.0, 1.0);
}
