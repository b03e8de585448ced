#include "segment.glsl"

layout(location = 0) in mat2x4 curve;
layout(location = 2) in uvec4 width;
layout(location = 3) in vec4 rangeAndRuler;
layout(location = 4) in uvec4 keyAndOpacity;
layout(location = 5) in uint nib;

layout(location = 0) flat out Segment segment;

void main() {
    segment = Segment(curve, Profile(width.xyz, uintBitsToFloat(width.w)), rangeAndRuler.xy, rangeAndRuler.zw,
                      keyAndOpacity.xyz, uintBitsToFloat(keyAndOpacity.w), nib);
}
