// Appends a fragment for each stroke that passes a sample of the picture.
//
// Dense gathering is the paper's: every pixel under a stroke. Sparse gathering samples a coarse grid and
// moves each sample onto the centre line, along a grid axis. The fragments are then the points where the
// stroke crosses the grid's lines, which move smoothly even when one sample hands over to the next.
#include "color.glsl"
#include "fragment.glsl"
#include "gather/samples.glsl"
#include "hash.glsl"
#include "layers.glsl"
#include "visible_surface.glsl"

layout(early_fragment_tests) in;

uniform uint capacity;

layout(binding = 0, offset = 0) uniform atomic_uint fragmentCount;
layout(std430) restrict writeonly buffer Identities { uvec4 identities[]; };
layout(std430) restrict writeonly buffer Middles { vec4 middles[]; };
layout(std430) restrict writeonly buffer HalfSpans { vec4 halfSpans[]; };
layout(std430) restrict writeonly buffer Extras { uvec4 extras[]; };

// How many pieces past its last sample a stroke may run before the fit looks for what cut it.
const float kReach = 3.0;
// A piece that holds less than this share of its cell would add only rounding.
const float kLeastShare = 0.01;

// A stroke that lies wholly on a steep slope must keep enough weight to be bent to its samples.
const float kLeastBelief = 0.6;

struct Sample {
    vec2 pixel;
    float depth;
    vec2 depthPerPixel;
    float trust;  // falls to 0 at outlines, where the surface turns too fast for a straight piece
    float doubt;  // what each squared pixel from the centre line takes from that
    float facetPixels;  // the least height of its triangle
    uint tag;
    uint chart;
} here;

// What the sample's member is drawn with.
struct Dress {
    uint lookNumber;
    uint seam;
    Tint tint;
} dress;

// Call it before anything reads `look`.
void dressFor(SurfaceTriangle triangle, vec3 weights) {
    uint number = lookOf(triangle.member);
    takeLook(number);
    dress = Dress(number, seamOf(triangle.member), tintAt(pointOn(triangle, weights)));
}

// A stroke grows in length at this share of its width, and then in width. Styles that swell start as hairs.
float thinnest() {
    return mix(0.6, 0.12, sqrt(look.strokeSwell));
}

// Narrows `range` to where a line, given by its values at -1 and 1, is positive.
void keepPositive(inout vec2 range, vec2 values) {
    float slope = values.y - values.x;
    float root = -(values.x + values.y) / (slope >= 0.0 ? max(slope, 1e-30) : slope);
    range = slope >= 0.0 ? vec2(max(range.x, root), range.y) : vec2(range.x, min(range.y, root));
}

// `reach` is the range of t that the stroke could have.
void appendFragment(int layer, ivec2 place, vec2 offset, float t, vec3 halfSpan, vec2 reach,
                    vec2 widthAndWeight) {
    // Counting goes on past the capacity, which tells the renderer how much room it needs.
    uint index = atomicCounterIncrement(fragmentCount);
    if (index >= capacity) return;
    place.x ^= int(hash(dress.seam));
    identities[index] = uvec4(strokeKey(here.chart, layer, place), here.tag);
    middles[index] = vec4(here.pixel + offset, here.depth + dot(here.depthPerPixel, offset), t);
    halfSpans[index] = vec4(halfSpan.xy, dot(here.depthPerPixel, halfSpan.xy), halfSpan.z);
    extras[index].xyz = uvec3(floatBitsToUint(reach), packHalf2x16(widthAndWeight));
    if (kWithInks || kWithParts) extras[index].w = packNib(inkOfLayer(layer, dress.tint), dress.lookNumber);
}

// A dot is a stroke without length. Its `area` is a share of the usual, and stands in for the width.
void appendDot(int layer, ivec2 place, vec2 offset, float area, float share) {
    appendFragment(layer, place, offset, 0.0, vec3(0.0, 0.0, 1.0), vec2(-1.0, 1.0),
                   vec2(area, share * here.trust));
}

// The widest extent that appendPiece takes.
const vec2 kUnbounded = vec2(-1.0, 1.0) * (1.0 + 2.0 * kReach);

// The stroke's centre line passes `toLine` pixels from the sample, with parameter `t` there. A piece is the
// stretch that this sample answers for; `halfPiece` is half of it, in pixels (xy) and in t (z). `extent` is
// where the stroke starts and ends, in half pieces from there, so that its ends do not snap to the grid.
// `widths`, at the piece's two ends, are in units of stroke.width.
void appendPiece(int layer, ivec2 place, vec2 toLine, float t, vec3 halfPiece, vec2 extent, vec2 widths) {
    vec2 piece = clamp(extent, -1.0, 1.0);
    float share = 0.5 * (piece.y - piece.x);
    if (!(share > kLeastShare)) return;

    float middle = 0.5 * (piece.x + piece.y);
    if (spacing == 1) toLine = vec2(0.0);
    vec2 offset = halfPiece.xy * middle + toLine;
    float weight = share * here.trust * max(1.0 / (1.0 + dot(toLine, toLine) * here.doubt), kLeastBelief);
    float width = max(mix(widths.x, widths.y, 0.5 + 0.5 * middle), 0.0);
    appendFragment(layer, place, offset, t + middle * halfPiece.z, share * halfPiece,
                   t + extent * halfPiece.z, vec2(width, weight));
}
