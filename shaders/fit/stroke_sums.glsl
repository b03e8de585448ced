// The terms of the normal equations (equation 1 of the paper), which add up over a stroke's fragments.
#include "fragment.glsl"
#include "frame.glsl"

// With t mapped to tau in [-1, 1] and positions taken from the stroke's own corner, float32 is enough even
// for a sliver of a stroke far from the origin.
struct StrokeFrame {
    vec3 origin;
    float middleT;
    float halfRangeT;
};

// `lowest` is the least x, y, depth and t of the stroke's fragments.
StrokeFrame frameBetween(vec4 lowest, float highestT) {
    return StrokeFrame(lowest.xyz, 0.5 * (lowest.w + highestT), max(0.5 * (highestT - lowest.w), 1e-20));
}

struct Sums {
    vec4 low;     // tau^0..3
    vec4 high;    // tau^4..6, and x^2 + y^2
    mat4 values;  // columns: x, y, depth and width, each times tau^0..3
    vec2 reach;   // not a sum but a maximum: how far the stroke can go in -tau and in tau
};

// Sums of whole steps are exact in float32, and so the same in whatever order the fragments come.
vec4 inSteps(vec4 value, vec4 stepsPerUnit) {
    return roundEven(value * stepsPerUnit) / stepsPerUnit;
}

Sums termsOf(StrokeFrame stroke, Fragment fragment) {
    vec4 toLocal = vec4(1.0, 1.0, 1.0 / depthPerPixelAt(stroke.origin.z), 1.0 / stroke.halfRangeT);
    vec2 widthAndWeight = unpackHalf2x16(fragment.extras.z);

    // A piece enters as its two Gauss points, so even a single fragment gives the stroke a direction.
    vec4 low = vec4(0.0), high = vec4(0.0);
    mat3x4 positions = mat3x4(0.0);
    for (int side = -1; side <= 1; side += 2) {
        vec4 point = (fragment.middle - vec4(stroke.origin, stroke.middleT) +
                      fragment.halfSpan * (float(side) * inversesqrt(3.0))) *
                     toLocal;
        vec4 powers = vec4(1.0, point.w, point.w * point.w, point.w * point.w * point.w);
        vec4 weighted = 0.5 * widthAndWeight.y * powers;
        low += weighted;
        high += vec4(weighted.w * powers.yzw, weighted.x * dot(point.xy, point.xy));
        positions += outerProduct(weighted, point.xyz);
    }

    // A lone sliver has too little weight for fixed steps, but a sum with one term needs none.
    float finer = fragment.halfSpan.w >= 0.999 * stroke.halfRangeT ? 4096.0 : 1.0;
    vec4 positionSteps = vec4(finer * 2048.0);
    return Sums(
        inSteps(low, vec4(finer * 262144.0)), inSteps(high, finer * vec4(vec3(262144.0), 16.0)),
        mat4(inSteps(positions[0], positionSteps), inSteps(positions[1], positionSteps),
             inSteps(positions[2], positionSteps), inSteps(low * widthAndWeight.x, vec4(finer * 65536.0))),
        vec2(-1.0, 1.0) * (uintBitsToFloat(fragment.extras.xy) - stroke.middleT) * toLocal.w);
}
