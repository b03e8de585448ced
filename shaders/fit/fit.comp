// The fit of sparse samples. A stroke has so few that walking their list costs less than drawing them.
#include "fit/counters.glsl"
#include "fit/fit.glsl"
#include "fit/fragment_list.glsl"

layout(local_size_x = kGroupSize) in;

uniform uint strokeCapacity;

uniform usamplerBuffer slots;
uniform usamplerBuffer links;

layout(std430) restrict writeonly buffer Segments { Segment segments[]; };
layout(std430) restrict readonly buffer LiveSlots { uint liveSlots[]; };

void emitSegment(Segment segment) {
    uint index = atomicAdd(segmentDraw[0], 1u);
    if (index < uint(segments.length())) {
        segments[index] = segment;
    } else {
        atomicMin(segmentDraw[0], uint(segments.length()));
        atomicAdd(unroutedCount, 1u);
    }
}

uint nextAfter(uint fragment) {
    return texelFetch(links, int(fragment)).x;
}

StrokeFrame frameOfList(uint first) {
    vec4 lowest = vec4(1e30);
    float highestT = -1e30;
    uint i = first;
    do {
        vec4 middle = fragmentAt(i).middle;
        float halfSpan = fragmentAt(i).halfSpan.w;
        lowest = min(lowest, middle - vec4(vec3(0.0), halfSpan));
        highestT = max(highestT, middle.w + halfSpan);
        i = nextAfter(i);
    } while (i != kNone);
    return frameBetween(lowest, highestT);
}

// Each knot takes the mean width of the pieces that cover its stretch, and less where they leave part bare.
struct KnotSums {
    mat3x4 covered;
    mat3x4 widths;
};

void addToKnots(inout KnotSums knots, vec2 piece, float width) {
    for (int i = 0; i < 3; ++i) {
        vec4 overlap =
            min(kKnots[i] + 0.5 * kKnotSpacing, piece.y) - max(kKnots[i] - 0.5 * kKnotSpacing, piece.x);
        vec4 share = inSteps(max(overlap / kKnotSpacing, 0.0), vec4(256.0));
        knots.covered[i] += share;
        knots.widths[i] += inSteps(share * width, vec4(4096.0));
    }
}

void main() {
    if (gl_GlobalInvocationID.x >= min(strokeDraw[0], strokeCapacity)) return;
    uint first = texelFetch(slots, int(liveSlots[gl_GlobalInvocationID.x])).w;
    StrokeFrame stroke = frameOfList(first);
    uvec4 identity = fragmentAt(first).identity;
    // Pieces count double their length, which covers for one that no sample has caught. On a card none is
    // missed, and a gap is where other strokes lay the ink.
    bool onCard = identity.w == kAcrossClutter;
    vec2 counted = vec2(-1.0, 1.0) * (onCard ? 1.0 : 2.0);

    Sums sums = Sums(vec4(0.0), vec4(0.0), mat4(0.0), vec2(0.0));
    uvec4 colorSums = uvec4(0u);
    KnotSums knots = KnotSums(mat3x4(0.0), mat3x4(0.0));
    uint next = first;
    do {
        Fragment fragment = fragmentAt(next);
        Sums own = termsOf(stroke, fragment);
        sums = Sums(sums.low + own.low, sums.high + own.high, sums.values + own.values,
                    max(sums.reach, own.reach));
        vec2 piece = (fragment.middle.w - stroke.middleT + counted * fragment.halfSpan.w) / stroke.halfRangeT;
        // The first and last knots reach past the ends.
        if (onCard) piece += vec2(-1.0, 1.0) * step(0.999, vec2(-piece.x, piece.y));
        // Whole numbers, which add up alike in any order.
        uint weight = uint(255.0 * unpackHalf2x16(fragment.extras.z).y) + 1u;
        colorSums += weight * uvec4(uvec3(fragment.extras.w) >> uvec3(0, 8, 16) & 255u, 255u);
        addToKnots(knots, piece, unpackHalf2x16(fragment.extras.z).x);
        next = nextAfter(next);
    } while (next != kNone);
    // A knot that is covered less than this is at a gap or an end, and thins the stroke.
    float fullCover = onCard ? 1.0 : 0.7;
    for (int i = 0; i < 3; ++i) knots.widths[i] /= max(knots.covered[i], fullCover);
    vec3 color = kWithInks ? vec3(colorSums.rgb) / float(colorSums.a) : look.inkColor;
    uint nib = packNib(color, kWithParts ? lookOfNib(fragmentAt(first).extras.w) : 0u);
    fitStroke(stroke, sums, knots.widths, identity, nib);
}
