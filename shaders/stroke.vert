#include "segment.glsl"

layout(location = 0) in mat2x4 curve;
layout(location = 2) in vec4 width;
layout(location = 3) in vec3 rangeAndOpacity;
layout(location = 4) in uvec3 key;

layout(location = 0) flat out Segment segment;

void main() {
    segment = Segment(curve, width, rangeAndOpacity.xy, rangeAndOpacity.z, key);
}
