// What merge.comp has made of a piece, at its two ends.
struct Merge {
    vec2 shifts;       // in pixels, to its right
    vec2 weights;
    vec2 importances;
    float share;  // of the line that it has become part of: 1 over the number of pieces that lie there
};

uvec4 packMerge(Merge merge) {
    return uvec4(packHalf2x16(merge.shifts), packHalf2x16(merge.weights), packHalf2x16(merge.importances),
                 floatBitsToUint(merge.share));
}

Merge mergeOf(uvec4 bits) {
    return Merge(unpackHalf2x16(bits.x), unpackHalf2x16(bits.y), unpackHalf2x16(bits.z),
                 uintBitsToFloat(bits.w));
}
