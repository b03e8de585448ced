// Finish: thins the pieces where they crowd, drops the least important, and gives the rest a hand's tremor.
#include "brush.glsl"
#include "fragment.glsl"
#include "line_field.glsl"
#include "lines/cells.glsl"
#include "lines/depth_test.glsl"
#include "lines/merge.glsl"
#include "lines/noise.glsl"
#include "lines/piece.glsl"
#include "member.glsl"

// InkedPiece in render/resources/line_buffers.hpp.
struct InkedPiece {
    vec4 ends;
    uint widths;
    uint streaks;
    float opacity;
    uint tag;
    uint nib;
    uint member;
};

layout(std430) restrict writeonly buffer InkedPieces { InkedPiece inked[]; };
uniform usamplerBuffer pieceTraits;
uniform usamplerBuffer pieceMerges;

// In pixels: the importance at which a line is whole, alone and in a thicket. It is gone at 0.6 of that.
const vec2 kLeastImportance = vec2(6.0, 12.0);
// Small features get light lines: up to this importance, a line has less than its weight.
const float kLargeFeature = 45.0;
const float kSmallFeatureWeight = 0.45;
// As a share of outline.width.
const float kHairline = 0.3;
// Of what a line has beyond that, it keeps this share in a thicket.
const float kCrowdedWeight = 0.45;
// The importances between which a line comes to count as the outline of the whole, and the crowding that
// this still feels.
const vec2 kOutermost = vec2(500.0, 5000.0);
const float kOutermostCrowding = 0.55;
// The share of its width that a line loses in full haze.
const float kHazeThinning = 0.8;
const float kFaintOpacity = 0.35;
// In pixels.
const float kThinnestInked = 0.12;
const vec2 kWobbleCells = vec2(45.0, 13.0);

float widthAt(vec2 pixel, float weight, float importance) {
    float crowding = crowdingOf(texture(lineField, texelOfField(pixel)));
    crowding *= mix(1.0, kOutermostCrowding, smoothstep(kOutermost.x, kOutermost.y, importance));
    float least = mix(kLeastImportance.x, kLeastImportance.y, crowding * crowding);
    float kept = smoothstep(0.6 * least, least, importance);
    float light = mix(1.0, kCrowdedWeight, crowding * crowding) *
                  mix(kSmallFeatureWeight, 1.0, smoothstep(0.0, kLargeFeature, importance));
    // Thinning stops at a hairline, which is still black. Only what drops out gets finer.
    float hairline = min(weight, kHairline);
    return look.outlineWidth * mix(weight, kept * mix(hairline, weight, light), look.outlineThinning);
}

void main() {
    int index = ownListedPiece();
    if (index < 0) return;
    uint member = members[index];
    takeLook(lookOf(member));
    Traits traits = traitsOf(texelFetch(pieceTraits, index));
    Merge merge = mergeOf(texelFetch(pieceMerges, index));
    mat2 ends = endsOf(index);
    vec2 right = rightOf(ends[1] - ends[0]);

    vec2 widths, streaks;
    for (int end = 0; end < 2; ++end) {
        vec3 world = worldFromPlace(vec3(ends[end], traits.depths[end]));
        vec4 slow = noiseOnModel(world, kWobbleCells.x);
        vec4 quick = noiseOnModel(world.yzx, kWobbleCells.y);
        float width = widthAt(ends[end], merge.weights[end], merge.importances[end]);
        width *= 1.0 - kHazeThinning * hazeAt(world);
        widths[end] = width * max(1.0 + look.strokePressure * (0.8 * slow.z + 0.3 * quick.z), 0.2);
        streaks[end] = 0.25 * slow.w;
        ends[end] += merge.shifts[end] * right + look.outlineWobble * (0.8 * slow.xy + 0.2 * quick.xy);
    }
    if (!(max(widths.x, widths.y) > kThinnestInked)) return;

    // A line is firmer than the hatching, as if gone over again.
    float opacity = pow(look.strokeOpacity, 0.3);
    if (traits.isHidden && look.outlineHidden == kOutlineHiddenFaint) opacity *= kFaintOpacity;
    uint tag = (traits.id << 1 | uint(traits.isHidden)) << kKindBits | traits.kind;
    uint nib = packNib(isAuto(look.outlineColor) ? look.inkColor : look.outlineColor, lookOf(member));
    inked[atomicAdd(inkDraw[0], kVerticesPerPiece) / kVerticesPerPiece] =
        InkedPiece(vec4(ends[0], ends[1]), packHalf2x16(widths), packHalf2x16(streaks),
                   opacity * brushOpacity(), tag, nib, member);
}
