// Accumulate: draws each fragment as a point on its stroke's texel, where blending sums the terms of the
// normal equations (equation 1 of the paper).
#include "frame.glsl"
#include "stroke_frame.glsl"

layout(location = 0) uniform ivec2 tableSize;

layout(location = 0) in uvec4 identity;
layout(location = 1) in vec4 middle;
layout(location = 2) in vec4 halfSpan;
layout(location = 3) in uvec4 extras;

// The sums of tau^0..3; of tau^4..6 and x^2 + y^2; of x, y, depth and width times tau^0..3; and the maximum of
// the reach in -tau and tau.
layout(location = 0) flat out vec4 terms[7];

// Sums of whole steps are exact in float32, and so the same in whatever order the fragments come.
vec4 inSteps(vec4 value, vec4 stepsPerUnit) {
    return round(value * stepsPerUnit) / stepsPerUnit;
}

void main() {
    bool routed = identity.w != kNoSlot;
    uint slot = routed ? identity.w : 0u;
    StrokeFrame stroke = strokeFrameOf(slot);
    vec4 toLocal = vec4(1.0, 1.0, frame.pixelsPerDepth, 1.0 / stroke.halfRangeT);
    vec2 widthAndWeight = unpackHalf2x16(extras.z);

    // A piece enters as its two Gauss points, so even a single fragment gives the stroke a direction.
    vec4 low = vec4(0.0), high = vec4(0.0);
    mat3x4 positions = mat3x4(0.0);
    for (int side = -1; side <= 1; side += 2) {
        vec4 point = (middle - vec4(stroke.origin, stroke.middleT) + halfSpan * (float(side) * inversesqrt(3.0))) * toLocal;
        vec4 powers = powersOf(point.w);
        vec4 weighted = 0.5 * widthAndWeight.y * powers;
        low += weighted;
        high += vec4(weighted.w * powers.yzw, weighted.x * dot(point.xy, point.xy));
        positions += outerProduct(weighted, point.xyz);
    }

    // A lone sliver has too little weight for fixed steps, but a sum with one term needs none.
    bool alone = halfSpan.w >= 0.999 * stroke.halfRangeT;
    float finer = alone ? 4096.0 : 1.0;
    terms[0] = inSteps(low, finer * vec4(262144.0));
    terms[1] = inSteps(high, finer * vec4(vec3(262144.0), 16.0));
    for (int axis = 0; axis < 3; ++axis) terms[2 + axis] = inSteps(positions[axis], finer * vec4(2048.0));
    terms[5] = inSteps(low * widthAndWeight.x, finer * vec4(65536.0));
    terms[6] = vec4(vec2(-1.0, 1.0) * (uintBitsToFloat(extras.xy) - stroke.middleT) * toLocal.w, 0.0, 0.0);

    vec2 place = (vec2(texelOf(slot, tableSize.x)) + 0.5) / vec2(tableSize);
    gl_Position = vec4(routed ? 2.0 * place - 1.0 : vec2(-2.0), 0.0, 1.0);
}
