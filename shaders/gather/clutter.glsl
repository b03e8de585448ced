// Clutter is where the picture is broken into faces too small to hold strokes, as foliage or a railing is
// from afar. Such faces hand their tone over to strokes that run across all of them.
#include "gather/samples.glsl"
#include "hash.glsl"

uniform usampler2DRect cells;

// In borders for each pixel of a line across the picture: where the handover starts, and where it is
// complete.
const vec2 kClutteredBorders = vec2(0.09, 0.155);
// A cell that lies wholly in the sample's own face makes up for this many borders, so that a wall keeps its
// strokes right up to the bush in front of it.
const float kRoomyCell = 2.0;

// A cell is the hash of its sample's tag, with the count of its borders in the low bits.
const uint kBorderMask = 31u;
const uint kEmptyCell = 0u;

uint packCell(uint tag, int borders) {
    return (hash(tag) | 0x80000000u) & ~kBorderMask | uint(borders);
}

uint cellAt(ivec2 offset) {
    return texture(cells, gl_FragCoord.xy + vec2(offset)).x;
}

// The share of the sample's tone that is handed over.
float clutterOfSample() {
    uint roomy = cellAt(ivec2(0)) & ~kBorderMask;
    uint nearest = cellAt(ivec2(0)) | cellAt(ivec2(-1, 0)) | cellAt(ivec2(1, 0)) | cellAt(ivec2(0, -1)) |
                   cellAt(ivec2(0, 1));
    int taps = (nearest & kBorderMask) == 0u ? 0 : 25;
    float borders = 0.0;
    ivec2 offset = ivec2(-2);
    for (int i = 0; i < taps; ++i) {
        uint cell = cellAt(offset);
        float weight = float((3 - abs(offset.x)) * (3 - abs(offset.y))) / 81.0;
        borders += weight * (cell == roomy ? -kRoomyCell : float(cell & kBorderMask));
        offset = offset.x < 2 ? offset + ivec2(1, 0) : ivec2(-2, offset.y + 1);
    }
    return smoothstep(kClutteredBorders.x, kClutteredBorders.y, borders / float(2 * spacing));
}
