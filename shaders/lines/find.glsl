// Find: cuts segments of outlines into pieces, and keeps those that may be seen. A group takes batches of
// the items that lines/line_sources.hpp describes. The including shader first sets kItemsPerInvocation.
#include "hash.glsl"
#include "lines/dashes.glsl"
#include "lines/depth_test.glsl"
#include "lines/piece.glsl"
#include "visible_surface.glsl"

uniform uint batchCount;
uniform usamplerBuffer lineBatches;
uniform usamplerBuffer lineItems;
uniform usamplerBuffer lineItemSources;  // four in each texel
uniform usamplerBuffer linePoints;
layout(std430) restrict writeonly buffer PieceEnds { vec4 ends[]; };
layout(std430) restrict writeonly buffer PieceTraits { uvec4 traits[]; };

// In pixels: a line this far outside the picture can still reach into it.
const float kMargin = 16.0;

// In pixels, with outline.thinning at 1.
const float kSmallestMarking = 3.5;

struct Segment {
    mat2x3 ends;  // in the prototype
    vec2 strengths;
    float lineSize;
    uint kind;
    uint id;
    bool turnsAway;
};

// How this view sees the prototype.
struct Viewpoint {
    vec4 eye;
    float handedness;
    vec4 clipW;  // the row of the transform that gives w
    float pixelsPerLength;  // where w is 1
};

// The including shader gives an item's segment, if it has one in this view.
bool findSegment(uvec4 item, Viewpoint view, out Segment segment);

// A face that is exactly edge-on gives a contour at both of its edges. The dashes of the second would fill
// the gaps of the first.
bool isSecondContour = false;

uint ownMember;

// An edge turns away if the far corners of both its faces lie on one side of it in the picture. It is then
// made to run with them on its left.
void orientByWings(inout Segment segment, vec3 firstWing, vec3 secondWing, Viewpoint view) {
    vec3 from = segment.ends[0];
    vec3 leftwards = view.handedness * cross(view.eye.xyz - view.eye.w * from, segment.ends[1] - from);
    vec2 sides = leftwards * mat2x3(firstWing - from, secondWing - from);
    // A face that is exactly edge-on counts for both of its edges, since rounding might leave it to neither.
    const float edgeOn = 1e-3;
    segment.turnsAway = sides.x * sides.y > -edgeOn * dot(sides, sides);
    bvec2 facesEye = greaterThan(sides * vec2(1.0, -1.0), vec2(edgeOn * length(sides)));
    isSecondContour = segment.kind == kContourLine && facesEye.x == facesEye.y;
    if (sides.x + sides.y < 0.0) {
        segment.ends = mat2x3(segment.ends[1], from);
        segment.strengths = segment.strengths.yx;
    }
}

vec4 pointAt(uint index) {
    return fetchFloats(linePoints, int(index));
}

// Lines that slide over the surface are named by the neighbourhood that they are in.
uint idOfPlace(vec3 position) {
    const float cellsPerUnit = 4.0;
    return hash(uvec3(ivec3(floor(position * cellsPerUnit))));
}

// Narrows the range of a segment to where a value, given at its two ends, is positive.
void keepInside(inout vec2 range, vec2 inside) {
    float crossing = inside.x / (inside.x - inside.y);
    if (inside.x < 0.0) range.x = max(range.x, inside.y < 0.0 ? 2.0 : crossing);
    if (inside.y < 0.0) range.y = min(range.y, crossing);
}

// The range of a segment, from 0 to 1, that lies beyond the near plane and within the margin.
vec2 rangeInView(mat2x4 clip) {
    vec2 reach = 1.0 + 2.0 * kMargin / frame.size;
    vec4 planes[] = {vec4(1.0, 0.0, 0.0, reach.x), vec4(-1.0, 0.0, 0.0, reach.x),
                     vec4(0.0, 1.0, 0.0, reach.y), vec4(0.0, -1.0, 0.0, reach.y), vec4(0.0, 0.0, -1.0, 1.0)};
    vec2 range = vec2(0.0, 1.0);
    for (int i = 0; i < planes.length(); ++i) keepInside(range, planes[i] * clip);
    return range;
}

void emitPiece(vec3 from, vec3 to, Traits own) {
    // Counting goes on past the capacity, which tells the renderer how much room it needs.
    uint piece = atomicAdd(pieceCount, 1u);
    if (piece >= pieceCapacity) return;
    if (piece % kGroupSize == 0u) atomicMax(pieceGroups[0], piece / kGroupSize + 1u);
    own.depths = vec2(from.z, to.z);
    ends[piece] = vec4(from.xy, to.xy);
    members[piece] = ownMember;
    traits[piece] = packTraits(own);
}

// What lies before and after a gap, which is in shares of the piece.
void emitHiddenPiece(vec3 from, vec3 to, vec2 gap, Traits own) {
    own.isHidden = true;
    if (gap.x > 0.0) emitPiece(from, mix(from, to, gap.x), own);
    if (gap.y < 1.0) emitPiece(mix(from, to, gap.y), to, own);
}

void cutIntoPieces(Segment segment, Instance instance, Viewpoint view, uint solidity) {
    mat2x4 world = mat2x4(vec4(worldPosition(instance, segment.ends[0]), 1.0),
                          vec4(worldPosition(instance, segment.ends[1]), 1.0));
    mat2x4 clip = frame.clipFromWorld * world;
    vec2 range = rangeInView(clip);
    if (kWithSection && segment.kind != kSectionLine) keepInside(range, -frame.section * world);
    if (!(range.x < range.y)) return;
    vec4 first = mix(clip[0], clip[1], range.x);
    vec4 last = mix(clip[0], clip[1], range.y);
    vec3 start = placeFromClip(first);
    vec3 way = placeFromClip(last) - start;
    vec2 right = rightOf(way.xy);
    float extent = segment.lineSize * view.pixelsPerLength / min(first.w, last.w);
    Traits own = Traits(vec2(0.0), 0.0, extent, segment.kind, solidity, segment.turnsAway,
                        hash(segment.id + hash(instance.index)), false);

    // No later step would keep it, and such specks can be most of a scene's lines.
    bool isSpeck = segment.kind > kBorderLine && extent < kSmallestMarking * look.outlineThinning;
    // The limit is against a segment that rounding has let through the eye.
    float count = isSpeck ? 0.0 : ceil(min(length(way.xy), 2.0 * length(frame.size)) / kLongestPiece);
    bool showsHidden = kWithHiddenLines && look.outlineHidden != kOutlineHiddenOff &&
                       isEdge(segment.kind) && solidity != kGlass && !isSecondContour;
    vec2 ruler = rulerOf(segment.ends);
    vec2 burials = vec2(burialOf(start, right));
    float i = 0.0;
    if (count > 0.0) do {
        vec2 shares = (i + vec2(0.0, 1.0)) / count;
        vec3 from = start + way * shares.x;
        vec3 to = start + way * shares.y;
        burials = vec2(burials.y, burialOf(to, right));
        // Perspective makes the pieces longer on the segment as it recedes.
        vec2 inverseWs = mix(vec2(1.0 / first.w), vec2(1.0 / last.w), shares);
        vec2 along = mix(range.xx, range.yy, shares / (last.w * inverseWs));
        own.strength = mix(segment.strengths.x, segment.strengths.y, 0.5 * (along.x + along.y));
        if (min(burials.x, burials.y) <= kClearlyBehind) emitPiece(from, to, own);
        if (showsHidden && max(burials.x, burials.y) > kTolerance) {
            vec2 gap = gapNear(mix(ruler.xx, ruler.yy, along), distance(from.xy, to.xy),
                               view.pixelsPerLength * inverseWs.x);
            emitHiddenPiece(from, to, look.outlineHidden == kOutlineHiddenDashed ? gap : vec2(1.0), own);
        }
    } while (++i < count);
}

Viewpoint viewpointOf(Instance instance) {
    mat3 linear = transpose(mat3(instance.rows));
    float volume = determinant(linear);
    vec4 wFromWorld = transpose(frame.clipFromWorld)[3];
    return Viewpoint(vec4(inverse(linear) * towardsEye(worldPosition(instance, vec3(0.0))), frame.eye.w),
                     sign(volume), instance.rows * wFromWorld.xyz + vec4(vec3(0.0), wFromWorld.w),
                     pow(abs(volume), 1.0 / 3.0) * frame.pixelsPerUnit);
}

void main() {
    const uint invocationsPerBatch = kGroupSize / kItemsPerInvocation;
    uint invocation = gl_GlobalInvocationID.y * gl_NumWorkGroups.x * kGroupSize + gl_GlobalInvocationID.x;
    uvec4 batch = texelFetch(lineBatches, int(min(invocation / invocationsPerBatch, batchCount - 1u)));
    Instance instance = instanceNumbered(batch.x);
    Viewpoint view = viewpointOf(instance);
    uint next = batch.y + invocation % invocationsPerBatch;
    uint end = invocation / invocationsPerBatch < batchCount ? batch.y + batch.z : 0u;
    if (next < end) do {
        // Each lane looks on until it has a segment, so that they all cut theirs together.
        Segment segment;
        bool found;
        int item;
        do {
            item = int(next);
            found = findSegment(texelFetch(lineItems, item), view, segment);
            next += invocationsPerBatch;
        } while (kItemsPerInvocation > 1u && !found && next < end);
        if (!found) return;
        ownMember = instance.firstMember + texelFetch(lineItemSources, item >> 2)[item & 3];
        takeLook(lookOf(ownMember));
        cutIntoPieces(segment, instance, view, batch.w);
    } while (kItemsPerInvocation > 1u && next < end);
}
