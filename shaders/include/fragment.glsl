// A fragment is a short straight piece of one stroke's centre line, seen at one sample of the picture.
// Its four parts lie in four buffers, because a storage block may be as small as 128 MB.
//
//   identity   xyz: the stroke's key (chart and layer, middle, row); w: with dense samples its slot in the
//              hash table, with sparse ones the stroke's next fragment
//   middle     xy: pixels; z: depth; w: t, the place along the stroke
//   halfSpan   from the middle to the piece's end, in the same units
//   extras     xy: the range of t that the stroke could reach, as bits of floats; z: width and weight, as two
//              halves; w: its sheet's tag

const uint kNone = 0xFFFFFFFFu;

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
