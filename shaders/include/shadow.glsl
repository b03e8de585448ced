// The shadow map, which covers what the picture shows of the model and no more. For a camera inside the model
// it is several cascades side by side, each finer than the last and nearer to the eye.
#include "frame.glsl"

const int kCascades = kWithFreeCamera ? kMostCascades : 1;

// From the light's clip space into that of one cascade.
vec4 fitted(vec4 lit, vec4 fit) {
    return vec4((lit.xy - fit.xy * lit.w) * fit.z, lit.zw);
}
