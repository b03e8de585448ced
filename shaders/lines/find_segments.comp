// Finds the lines that do not depend on the view, such as creases.
#include "lines/find.glsl"

bool findSegment(uvec4 item, vec4 eye, float handedness, out Segment segment) {
    vec4 from = pointAt(item.x);
    vec4 to = pointAt(item.y);
    segment = Segment(mat2x3(from.xyz, to.xyz), vec2(from.w, to.w), uintBitsToFloat(item.w),
                      bitfieldExtract(item.z, 0, kKindBits), item.z);
    return true;
}
