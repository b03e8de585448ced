// The shadow map, which covers what the picture shows of the model and no more.
#include "frame.glsl"

// surface/fit_shadow.comp writes it.
layout(std140) uniform ShadowFit {
    vec2 middle;  // in the light's space
    float magnification;
} shadowFit;

vec3 shadowClipOf(vec3 position) {
    vec3 lit = (frame.lightFromWorld * vec4(position, 1.0)).xyz;
    return vec3((lit.xy - shadowFit.middle) * shadowFit.magnification, lit.z);
}
