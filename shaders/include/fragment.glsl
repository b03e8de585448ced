// A fragment is a short straight piece of one stroke's centre line, seen at one sample of the picture.
// Its four parts lie in four buffers, because a storage block may be as small as 128 MB.

#include "constants.glsl"

struct Fragment {
    uvec4 identity;  // xyz: the stroke's key (chart and layer, middle, row); w: its region's tag
    vec4 middle;     // xy: pixels; z: depth; w: t, the place along the stroke
    vec4 halfSpan;   // from the middle to the piece's end, in the same units
    uvec4 extras;    // xy: the range of t that the stroke could reach; z: width and weight, as two halves;
                     // w: its nib
};

// A nib is the colour of an ink and the number of a look, in one word.
uint packNib(vec3 color, uint lookNumber) {
    return packUnorm4x8(vec4(color, 0.0)) | lookNumber << 24;
}

vec3 colorOfNib(uint nib) {
    return unpackUnorm4x8(nib).rgb;
}

uint lookOfNib(uint nib) {
    return nib >> 24;
}

// The tag of a stroke that belongs to no one region; see gather/clutter.glsl.
const uint kAcrossClutter = kNone;

// The high bits of a chart's number tell what its strokes lie on.
const uint kFlatChart = 1u << 27;
const uint kRuledChart = 1u << 28;  // a section's cap
const uint kClutterChart = 1u << 29;

bool liesOn(uvec3 key, uint sortOfChart) {
    return (key.x >> 2 & sortOfChart) != 0u;
}

uvec3 strokeKey(uint chart, int layer, ivec2 place) {
    return uvec3(chart << 2 | uint(layer), place);
}

// Integers that sort as the floats do, for atomicMin.
uint orderedBits(float value) {
    uint bits = floatBitsToUint(value);
    return bits ^ (uint(int(bits) >> 31) | 0x80000000u);
}

vec4 fromOrderedBits(uvec4 bits) {
    return uintBitsToFloat(bits ^ (uvec4(ivec4(~bits) >> 31) | 0x80000000u));
}
