// Accumulate: draws each fragment as a point on its stroke's texel, where blending sums its terms.
#include "slot.glsl"

layout(location = 0) uniform ivec2 tableSize;

layout(location = 0) in uvec4 identity;
layout(location = 1) in vec4 middle;
layout(location = 2) in vec4 halfSpan;
layout(location = 3) in uvec4 extras;

layout(location = 0) flat out vec4 terms[7];

void main() {
    bool routed = identity.w != kNone;
    uint slot = routed ? identity.w : 0u;
    Sums own = termsOf(frameOfSlot(slot), middle, halfSpan, extras);
    terms = vec4[](own.low, own.high, own.values[0], own.values[1], own.values[2], own.values[3], own.reach.xyxy);

    vec2 place = (vec2(texelOfSlot(slot, tableSize.x)) + 0.5) / vec2(tableSize);
    gl_Position = vec4(routed ? 2.0 * place - 1.0 : vec2(-2.0), 0.0, 1.0);
}
