// Randomness that depends only on integers, and so never changes from frame to frame.

// The finaliser of MurmurHash3.
uint hash(uint bits) {
    bits = (bits ^ bits >> 16) * 0x85EBCA6Bu;
    bits = (bits ^ bits >> 13) * 0xC2B2AE35u;
    return bits ^ bits >> 16;
}

uint hash(uvec3 key) {
    return hash(key.x + hash(key.y + hash(key.z + 0x9E3779B9u)));
}

// Four numbers in [0, 1].
vec4 random4(uint seed) {
    return unpackUnorm4x8(hash(seed));
}
