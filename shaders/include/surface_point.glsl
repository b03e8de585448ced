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
    vec4
        material;  // the model's own uv, grey and feature distance: MaterialAttributes in surface/surface.hpp
    uint materialTexture;
    uint flags;
};

bool isGround(uint flags) {
    return kWithGround && (flags & kOnGround) != 0u;
}

bool isFlat(uint flags) {
    return (flags & kOnFlatFace) != 0u;
}
