// Weigh: decides which pieces are seen and how heavy a line each deserves.
#include "lines/cells.glsl"
#include "lines/depth_test.glsl"
#include "lines/piece.glsl"
#include "visible_surface.glsl"

layout(std430) restrict buffer PieceEnds { vec4 ends[]; };
layout(std430) restrict writeonly buffer PieceWeights { uvec4 weighings[]; };
layout(std430) restrict buffer SeenLengths { uint lengths[]; };
uniform usamplerBuffer pieceTraits;

// In pixels of depth.
const vec2 kClearStep = vec2(2.0, 20.0);  // from no occlusion to a plain one
const float kFullStep = 90.0;             // a step this deep gets the silhouette's weight
const vec2 kContourStep = vec2(1.5, 14.0);  // a shallower contour is a bump, and fades
const float kNothing = 1e4;

// In model radii: smoothing can sink a fold this far into the surface.
const float kFoldSlack = 0.004;
// In pixels: a contour may lie a little inside the silhouette, so it also looks this far out.
const float kBeyondContour = 2.2;
// A line this far under the edge of a nearer triangle is hidden.
const float kCoveredPixels = 0.3;
// The cosine above which two faces that meet in one plane have no edge between them.
const float kFlush = 0.94;
// Shares of outline.width.
const float kGlassWeight = 0.4;
const float kSectionWeight = 1.15;
const float kHiddenWeight = 0.48;
const float kBehindCap = 0.7;  // times that, so that the cut face stays whole
const float kJointWeight = 0.8;  // times that of a crease

// A cut counts as a feature so many times its size.
const float kSectionImportance = 2.0;

// What is seen just beside a piece.
struct Beside {
    float step;       // how far behind the piece it lies
    float planeStep;  // the same for its plane, carried on to the piece
    vec3 normal;      // of its face, on the side that is seen
    float cover;      // from 0 to 1: how surely its triangle lies over the piece itself
    uint region;  // its tag
    bool isFlat;
    uint cap;  // which one, or kNone
};

Beside lookBeside(vec3 place, vec2 offset) {
    vec2 pixel = place.xy + offset;
    float depth = depthAt(pixel);
    if (isEmpty(depth)) return Beside(kNothing, kNothing, vec3(0.0), 0.0, kNone, false, kNone);
    uvec2 seen = seenAt(pixel);
    SurfaceTriangle triangle = fetchTriangle(seen.x, fetchInstance(seen.y));
    if (isGround(triangle.flags)) return Beside(kNothing, kNothing, vec3(0.0), 0.0, kNone, false, kNone);
    mat3 corners = triangle.positions;
    vec3 normal = normalize(cross(corners[1] - corners[0], corners[2] - corners[0]));
    float step = stepBehind(depth, place.z);
    // The plane of a face that is seen edge-on could pass anywhere.
    Barycentrics at = barycentricsAt(triangle, place.xy);
    float planeStep = clamp(stepBehind(at.depth, place.z),
                            step - kClearlyBehind, step + kClearlyBehind);
    // Unlike the pixels of the depth buffer, the way into the triangle changes smoothly.
    mat3x2 gradients = transpose(at.perPixel);
    vec3 inside = at.weights / vec3(length(gradients[0]), length(gradients[1]), length(gradients[2]));
    float cover = smoothstep(0.0, kCoveredPixels, min(min(inside.x, inside.y), inside.z)) *
                  (1.0 - smoothstep(-2.0 * kTolerance, -kTolerance, planeStep));
    return Beside(step, planeStep, faceforward(normal, -towardsEye(corners[0]), normal), cover, seen.y,
                  isFlat(triangle.flags), isCap(triangle.flags) ? triangle.chart : kNone);
}

// Moves an end that is hidden to where the piece comes out.
mat2x3 trimmed(mat2x3 piece, vec2 right) {
    bool startIsHidden = isClearlyHidden(piece[0], right);
    if (!startIsHidden && !isClearlyHidden(piece[1], right)) return piece;
    vec3 hidden = startIsHidden ? piece[0] : piece[1];
    vec3 seen = startIsHidden ? piece[1] : piece[0];
    for (int i = 0; i < 3; ++i) {
        vec3 middle = 0.5 * (hidden + seen);
        if (isClearlyHidden(middle, right)) hidden = middle; else seen = middle;
    }
    return startIsHidden ? mat2x3(seen, piece[1]) : mat2x3(piece[0], seen);
}

// A line that is drawn on a surface, rather than at its edge.
float weightOfMarking(Traits traits, vec3 place, vec2 steps) {
    // Both sides must see it, or it would double the contour that hides one of them.
    float slack = kTolerance;
    if (traits.kind == kFoldLine) slack += kFoldSlack * pixelsPerUnitAt(worldFromPlace(place));
    float seen = smoothstep(-2.0 * slack, -slack, min(steps.x, steps.y));
    // The face that it is drawn on may be culled, and then it would hang in the air.
    if (traits.solidity == kFrontOnly) seen *= 1.0 - smoothstep(slack, 2.0 * slack, min(steps.x, steps.y));
    if (traits.kind == kGlintLine) return seen * kGlassWeight;
    seen *= 1.0 - smoothstep(kClearStep.y, kFullStep, max(steps.x, steps.y));
    return seen * (traits.kind == kFoldLine         ? look.outlineFoldWidth
                   : traits.kind == kSuggestiveLine ? look.outlineSuggestiveWidth
                                                    : look.outlineMaterialWidth);
}

Weighing weigh(Traits traits, vec3 place, vec2 right) {
    bool isContour = traits.kind == kContourLine;
    Beside first = lookBeside(place, right * kBeside);
    Beside second = lookBeside(place, -right * kBeside);
    vec2 steps = vec2(first.planeStep, second.planeStep);
    if (isContour) {
        float beyond = stepBehind(depthAt(place.xy + kBeyondContour * right), place.z);
        steps = vec2(first.step, beyond);
    }
    // Only the shape tells whether a line hides something. On thin things the depth buffer would flicker.
    float deepest = isContour ? max(steps.x, steps.y) : traits.turnsAway ? steps.x : 0.0;
    bool isHint = traits.kind == kSuggestiveLine;
    Weighing own = Weighing(0.0, 0.0, traits.extent, 0.0, isHint, place.z, traits.isHidden);
    if (traits.isHidden) {
        // A contour just under the surface is only a bump of the one that is seen.
        float burial = -max(steps.x, steps.y) - (isContour ? kContourStep.y : 0.0);
        own.weight = kHiddenWeight * smoothstep(kTolerance, 2.0 * kTolerance, burial);
        if (first.cap != kNone) own.weight *= kBehindCap;
        if (isContour) own.importance = burial;
        return own;
    }
    if (!isEdge(traits.kind)) {
        own.weight = weightOfMarking(traits, place, steps);
        return own;
    }
    if (traits.kind == kSectionLine) {
        own.weight = kSectionWeight * smoothstep(-2.0 * kTolerance, -kTolerance, max(steps.x, steps.y));
        // Where parts overlap, the cap of one covers the border of the other.
        if (first.cap != kNone && first.cap == second.cap) own.weight = 0.0;
        own.importance *= kSectionImportance;
        return own;
    }

    // A line within a surface must lie on what is seen beside it.
    bool isFree = traits.turnsAway || traits.solidity == kGlass;
    float clearance = isFree ? max(steps.x, steps.y) : -min(abs(steps.x), abs(steps.y));
    own.weight =
        smoothstep(-2.0 * kTolerance, -kTolerance, clearance) * (1.0 - max(first.cover, second.cover));
    if (traits.solidity == kGlass) {
        own.weight *= kGlassWeight;
        own.importance = isContour ? kNothing : traits.extent;
        return own;
    }
    bool meets = !isContour && max(abs(steps.x), abs(steps.y)) < kTolerance;
    float agreement = dot(first.normal, second.normal);
    if (meets && agreement > kFlush) {
        // The edge of something that touches a face from behind is not seen.
        if (first.region == second.region && first.isFlat) own.weight = 0.0;
        // Pieces that abut have no edge between them. On a plane they are panes and panels, which get a seam.
        if (traits.kind != kCreaseLine) {
            own.weight *= first.isFlat || second.isFlat ? look.outlineMaterialWidth : 0.0;
            return own;
        }
    }
    // The edge of a face that is culled would hang in the air.
    if (traits.solidity == kFrontOnly && min(first.step, second.step) > kClearlyBehind) own.weight = 0.0;

    own.occlusion = smoothstep(kClearStep.x, kClearStep.y, deepest);
    // A leaf is small however far the wall behind it is. A contour has no size but its step.
    own.importance += clamp(deepest, 0.0, isContour || deepest == kNothing ? kNothing : 2.0 * traits.extent);
    vec3 rightwards = worldFromPlace(place + vec3(right, 0.0)) - worldFromPlace(place);
    bool isValley = meets && dot(first.normal - second.normal, rightwards) < 0.0;
    if (isValley) own.contact = 1.0 - max(agreement, 0.0);

    float least =
        look.outlineCreaseWidth * (isValley || traits.kind == kIntersectionLine ? kJointWeight : 1.0);
    own.weight *= mix(least, 1.0, smoothstep(0.0, kFullStep, deepest));
    if (isContour) own.weight *= sqrt(smoothstep(kContourStep.x, kContourStep.y, deepest));
    float lit = own.occlusion * dot(right, frame.lightOnScreen) *
                (1.0 - 2.0 * frame.inkIsLight);
    own.weight *= 1.0 - 0.9 * look.outlineShading * lit;
    return own;
}

// Where two members cross, the line goes to the one that a rule names.
uint memberBeside(vec2 place, vec2 right) {
    uvec2 both = uvec2(memberAt(place + kBeside * right), memberAt(place - kBeside * right));
    uvec2 numbers = uvec2(lookOf(both.x), lookOf(both.y));
    return numbers.x == numbers.y ? min(both.x, both.y) : numbers.x > numbers.y ? both.x : both.y;
}

void main() {
    int index = ownPiece();
    if (index < 0) return;
    Traits traits = traitsOf(texelFetch(pieceTraits, index));
    vec4 whole = ends[index];
    vec2 right = rightOf(whole.zw - whole.xy);
    mat2x3 piece = mat2x3(whole.xy, traits.depths.x, whole.zw, traits.depths.y);
    if (!traits.isHidden) piece = trimmed(piece, right);
    vec3 middle = 0.5 * (piece[0] + piece[1]);

    if (traits.kind == kIntersectionLine) members[index] = memberBeside(middle.xy, right);
    takeLook(lookOf(members[index]));

    Weighing own = weigh(traits, middle, right);
    own.weight *= traits.strength * float(look.outlineEnabled);
    if (!(own.weight > kFaintestWeight) || piece[0].xy == piece[1].xy) own.weight = 0.0;
    for (int i = 0; i < (own.weight > 0.0 ? 4 : 0); ++i) {
        ivec2 corner = cellOf(middle.xy) + ivec2(i & 1, i >> 1);
        float pixels = distance(piece[0].xy, piece[1].xy) * tentAt(corner, middle.xy);
        if (pixels > 0.0)
            atomicAdd(lengths[indexOf(min(corner, gridSize - 1))], uint(pixels * kStepsPerPixel));
    }
    ends[index] = vec4(piece[0].xy, piece[1].xy);
    weighings[index] = packWeighing(own);
}
