// What [[part]] rules make of a member of the model. render/resources/looks.cpp fills the table.
#include "frame.glsl"

uint lookOf(uint member) {
    return kWithParts && member != kNone ? texelFetch(looks, kFirstMemberTexel + int(member)).x : 0u;
}

// Members that are drawn differently, or in different colours, have different numbers. No stroke runs from
// one to the other.
uint seamOf(uint member) {
    return kWithParts || kWithSurfaceColors ? texelFetch(looks, kFirstMemberTexel + int(member)).y : 0u;
}
