// The frame in which a stroke is summed and fitted. With t mapped to tau in [-1, 1] and positions taken from
// the stroke's own corner, float32 is enough even for a sliver of a stroke far from the origin.
#include "fragment.glsl"

// SlotBounds in route.comp.
layout(binding = 7) uniform usamplerBuffer slotBounds;

struct StrokeFrame {
    vec3 origin;
    float middleT;
    float halfRangeT;
};

StrokeFrame strokeFrameOf(uint slot) {
    vec4 lowest = fromOrderedBits(texelFetch(slotBounds, 2 * int(slot)));
    float highestT = -fromOrderedBits(texelFetch(slotBounds, 2 * int(slot) + 1)).x;
    return StrokeFrame(lowest.xyz, 0.5 * (lowest.w + highestT), max(0.5 * (highestT - lowest.w), 1e-20));
}

ivec2 texelOf(uint slot, int width) {
    return ivec2(slot % uint(width), slot / uint(width));
}

vec4 powersOf(float tau) {
    return vec4(1.0, tau, tau * tau, tau * tau * tau);
}
