// The shadow map, which covers what the picture shows of the model and no more.
#include "frame.glsl"

vec3 shadowClipOf(vec3 position) {
    vec3 lit = (frame.lightFromWorld * vec4(position, 1.0)).xyz;
    return vec3((lit.xy - frame.shadowFit.xy) * frame.shadowFit.z, lit.z);
}
