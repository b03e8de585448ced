// Merge: each piece looks at those round it. Lines closer than a pen's width move onto each other, a light
// line gives way to a heavy one beside it, and the two sides of a thin thing lighten until they are one wire.
//
// All of it varies smoothly with the pieces' places, and none has a rank to win or lose, so nothing pops.
#include "lines/cells.glsl"
#include "lines/depth_test.glsl"
#include "lines/merge.glsl"
#include "lines/piece.glsl"

layout(std430) restrict writeonly buffer PieceMerges { uvec4 merges[]; };

// In pixels.
const float kAlong = 4.0;     // how far along a line weights are evened out
const float kAcross = 6.5;    // how far beside it another is felt
const vec2 kTangle = vec2(0.7, 1.5);  // lines this close always merge; the second is where that ends
const vec2 kClose = vec2(1.9, 3.0);   // the same with outline.thinning, for a pen of kUsualWidth
const float kUsualWidth = 2.7;
const float kPaperBeside = 1.6;  // what a light line needs between itself and a heavy one
const vec2 kPressing = vec2(1.2, 2.8);  // with less paper between them, a line presses on another
const vec2 kSpeck = vec2(2.5, 5.5);  // a line with no more than this round it fades
const vec2 kSqueezed = vec2(0.25, 0.9);  // in lines that press on each side: from whole to gone

// The cosines between which two pieces come to count as parallel.
const vec2 kParallel = vec2(0.72, 0.92);
// As a share of outline.width.
const float kWireWeight = 0.45;

// For each of the two ends. `cover` is how many lines pass there.
struct Sums {
    vec4 coverAndWeight;
    vec4 squareAndPull;
    vec4 importanceAndOcclusion;
    vec4 heavierAndLength;
    vec2 crowding;  // how closely others run along its left and its right
};

void addNeighbour(inout Sums sums, mat2 ends, Weighing own, mat2 otherEnds, Weighing other) {
    // In a frame with x along the piece and y to its right, from the piece's start.
    vec2 right = rightOf(ends[1] - ends[0]);
    mat2 turn = mat2(-right.y, right.x, right.x, right.y);
    vec2 from = turn * (otherEnds[0] - ends[0]);
    vec2 way = turn * (otherEnds[1] - otherEnds[0]);
    vec2 here = vec2(0.0, distance(ends[0], ends[1]));
    float otherLength = length(way) + 1e-9;
    float parallel = smoothstep(kParallel.x, kParallel.y, abs(way.x) / otherLength);

    vec2 covered =
        min(here + kAlong, max(from.x, from.x + way.x)) - max(here - kAlong, min(from.x, from.x + way.x));
    vec2 cover = parallel * max(covered, 0.0) / (2.0 * kAlong);
    // Halfway between the two directions, so that a curve does not pull itself inwards or outwards.
    vec2 middle = from + 0.5 * way;
    vec2 beside = middle.y + 0.5 * (here - middle.x) * way.y * way.x / (way.x * way.x + 1e-9);
    vec2 apart = abs(beside);

    // A hidden line gives way to one that is seen, and is otherwise nothing to it.
    if (own.isHidden != other.isHidden) {
        vec2 beneath = cover * (1.0 - smoothstep(kClose.y, kClose.y + kPaperBeside, apart));
        if (own.isHidden)
            sums.heavierAndLength.xy +=
                inWholeSteps(vec4(2.0 * beneath * min(4.0 * other.weight, 1.0), 0.0, 0.0)).xy;
        return;
    }

    vec2 close =
        mix(kTangle, kClose * clamp(look.outlineWidth / kUsualWidth, 0.6, 2.0), look.outlineThinning);
    vec2 merging = 1.0 - smoothstep(close.x, close.y, apart);
    vec2 merged = cover * merging;

    // Lines that hide things on both sides are the sides of something thin, or of a thin gap.
    vec2 occlusion = (way.x > 0.0 ? vec2(1.0, 0.0) : vec2(0.0, 1.0)) * other.occlusion * 0.5 *
                     (cover.x + cover.y) * (1.0 - smoothstep(close.y, kAcross, abs(middle.y)));

    float touching = min(0.5 * look.outlineWidth * (own.weight + other.weight), kAcross - kPaperBeside);
    vec2 heavier = cover * (1.0 - merging) * smoothstep(1.5, 2.2, other.weight / own.weight) *
                   (1.0 - smoothstep(touching, touching + kPaperBeside, apart));

    if (own.isHint && !other.isHint)
        heavier = 2.0 * cover * (1.0 - smoothstep(kAcross, float(kLineCell), apart));

    float pressing = 0.5 * dot(cover, 1.0 - merging) * min(other.weight / own.weight, 1.0) *
                     (1.0 - smoothstep(kPressing.x, kPressing.y, abs(middle.y) - touching));
    sums.crowding += inWholeSteps(vec4(step(vec2(middle.y, -middle.y), vec2(0.0)) * pressing, 0.0, 0.0)).xy;

    float near = 1.0 - smoothstep(0.5 * kAcross, kAcross, distance(middle, vec2(0.5 * here.y, 0.0)));
    sums.coverAndWeight += inWholeSteps(vec4(merged, merged * other.weight));
    sums.squareAndPull += inWholeSteps(vec4(merged * other.weight, merged * beside) * other.weight);
    sums.importanceAndOcclusion +=
        inWholeSteps(vec4(merged * other.weight * log2(other.importance + 1.0), occlusion));
    sums.heavierAndLength += inWholeSteps(vec4(heavier, near * otherLength, 0.0));
}

void main() {
    int index = ownPiece();
    if (index < 0) return;
    Weighing own = weighingOf(index);
    if (own.weight == 0.0) return;
    mat2 ends = endsOf(index);

    Sums sums = Sums(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec2(0.0));
    vec2 middle = 0.5 * (ends[0] + ends[1]);
    ivec2 low = cellOf(middle - float(kLineCell));
    ivec2 high = cellOf(middle + float(kLineCell));
    ivec2 cell = low;
    uint piece = firstIn(cell);
    int visited = 0;
    // One loop over all the lists, so that a lane with a short one does not wait for the others.
    do {
        Weighing other = weighingOf(piece);
        if (piece != kNone) addNeighbour(sums, ends, own, endsOf(piece), other);
        piece = piece != kNone && ++visited < kMostInCell ? other.next : kNone;
        if (piece == kNone) do {
            cell = cell.x < high.x ? cell + ivec2(1, 0) : ivec2(low.x, cell.y + 1);
            piece = firstIn(cell);
            visited = 0;
        } while (piece == kNone && cell.y <= high.y);
    } while (cell.y <= high.y);

    // The floors hold a piece too short to have added anything, even to itself, where it is.
    vec2 weights = sums.squareAndPull.xy / max(sums.coverAndWeight.zw, 1e-3);
    float narrowness =
        smoothstep(0.0, 0.6, min(sums.importanceAndOcclusion.z, sums.importanceAndOcclusion.w));
    weights = mix(weights, min(weights, kWireWeight), look.outlineThinning * narrowness);
    // Among wires no line is heavy enough for another to give way to.
    float yielding = own.isHidden ? 1.0 : look.outlineThinning * (1.0 - narrowness);
    weights *= 1.0 - yielding * min(sums.heavierAndLength.xy, 1.0);
    // Three lines that nearly touch would be one black band, so the middle one leaves paper instead.
    float squeeze = smoothstep(kSqueezed.x, kSqueezed.y, min(sums.crowding.x, sums.crowding.y));
    weights *= 1.0 - look.outlineThinning * squeeze;
    float counted = own.isHint ? 0.6 : own.isHidden ? 2.0 : 1.0;
    weights *= smoothstep(kSpeck.x, kSpeck.y, counted * sums.heavierAndLength.z);
    vec2 importances = exp2(sums.importanceAndOcclusion.xy / max(sums.coverAndWeight.zw, 1e-3));
    merges[index] = packMerge(Merge(sums.squareAndPull.zw / max(sums.coverAndWeight.zw, 1e-3), weights,
                                    importances, 1.0 / max(dot(sums.coverAndWeight.xy, vec2(0.5)), 1.0)));
}
