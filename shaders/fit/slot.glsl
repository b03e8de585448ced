// Where the paper's path keeps a stroke's frame and sums.
#include "fit/stroke_sums.glsl"

// SlotBounds in route.comp.
uniform usamplerBuffer slotBounds;

StrokeFrame frameOfSlot(uint slot) {
    return frameBetween(fromOrderedBits(texelFetch(slotBounds, 2 * int(slot))),
                        -fromOrderedBits(texelFetch(slotBounds, 2 * int(slot) + 1)).x);
}

ivec2 texelOfSlot(uint slot, int width) {
    return ivec2(slot % uint(width), slot / uint(width));
}
