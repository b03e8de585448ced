// A point of the model in world space, with its place in one chart.

#include "constants.glsl"
#include "features.glsl"

struct SurfacePoint {
    vec3 position;
    vec3 normal;   // unit length, on the side that is seen
    float cavity;
    vec2 uv;
    vec3 alongU;  // smoothed derivatives of position
    vec3 alongV;
    float weight;  // the chart's share of the tone
    mat4 paint;    // as makePaint gives it
    uvec4 maps;
    uint flags;
};

// From MaterialAttributes in surface/shading/material_attributes.hpp. The first two columns hold the uv of
// each map, the third the normal map's tangents, and the last the colour and the feature distance.
mat4 makePaint(vec4 firstUvs, vec4 lastUvs, uvec4 rest) {
    return mat4(firstUvs, lastUvs, vec4(unpackHalf2x16(rest.x), unpackHalf2x16(rest.y)),
                vec4(unpackUnorm4x8(rest.z).rgb, uintBitsToFloat(rest.w)));
}

// Corrects the density in each PackedMap for the scale of an instance.
uvec4 scaledMaps(uvec4 maps, mat3 worldFromPrototype) {
    float steps = 8.0 / 3.0 * log2(abs(determinant(worldFromPrototype)) + 1e-30);
    vec4 densities = clamp(vec4(bitfieldExtract(maps, 16, 8)) - steps + 0.5, 0.0, 255.0);
    return bitfieldInsert(maps, uvec4(densities), 16, 8);
}

bool isGround(uint flags) {
    return kWithGround && (flags & kOnGround) != 0u;
}

bool isCap(uint flags) {
    return kWithSection && (flags & kOnCap) != 0u;
}

bool isFlat(uint flags) {
    return (flags & kOnFlatFace) != 0u;
}
