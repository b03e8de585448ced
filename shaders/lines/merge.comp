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

// For each of the two ends. `cover` is how many lines pass there. They are added up in whole steps.
struct Sums {
    vec4 coverAndWeight;
    vec4 squareAndPull;
    vec4 importanceAndOcclusion;
    vec4 heavierAndLength;
    vec2 crowding;  // how closely others run along its left and its right
};

// The piece that looks round, and what it needs for every neighbour.
struct Centre {
    Listing listing;
    mat2 turn;  // into a frame with x along the piece and y to its right
    vec2 ends;  // their x, from its middle
    vec2 close;
    float halfPen;
};

Centre centreOf(Listing own) {
    vec2 right = rightOf(own.way);
    vec2 close = kClose * clamp(look.outlineWidth / kUsualWidth, 0.6, 2.0);
    return Centre(own, mat2(-right.y, right.x, right.x, right.y), vec2(-0.5, 0.5) * length(own.way),
                  mix(kTangle, close, look.outlineThinning), 0.5 * look.outlineWidth);
}

void addNeighbour(inout Sums sums, Centre centre, Listing other) {
    Listing own = centre.listing;
    vec2 middle = centre.turn * (other.middle - own.middle);
    vec2 way = centre.turn * other.way;
    float otherLength = length(way) + 1e-9;
    float parallel = smoothstep(kParallel.x, kParallel.y, abs(way.x) / otherLength);

    vec2 along = middle.x - centre.ends;
    vec2 covered = min(along + 0.5 * abs(way.x), kAlong) - max(along - 0.5 * abs(way.x), -kAlong);
    vec2 cover = max(covered, 0.0) * (parallel / (2.0 * kAlong));
    // Halfway between the two directions, so that a curve does not pull itself inwards or outwards.
    vec2 beside = middle.y - along * (0.5 * way.y * way.x / (way.x * way.x + 1e-9));
    vec2 apart = abs(beside);

    // A hidden line gives way to one that is seen, and is otherwise nothing to it.
    if (own.isHidden != other.isHidden) {
        vec2 beneath = cover * (1.0 - smoothstep(kClose.y, kClose.y + kPaperBeside, apart));
        if (own.isHidden)
            sums.heavierAndLength += wholeSteps(vec4(2.0 * beneath * min(4.0 * other.weight, 1.0), 0.0, 0.0));
        return;
    }

    vec2 merged = cover * (1.0 - smoothstep(centre.close.x, centre.close.y, apart));
    vec2 unmerged = cover - merged;

    // Lines that hide things on both sides are the sides of something thin, or of a thin gap.
    float hiding = other.occlusion * 0.5 * (cover.x + cover.y) *
                   (1.0 - smoothstep(centre.close.y, kAcross, abs(middle.y)));
    vec2 occlusion = way.x > 0.0 ? vec2(hiding, 0.0) : vec2(0.0, hiding);

    float touching = min(centre.halfPen * (own.weight + other.weight), kAcross - kPaperBeside);
    bool yields = own.isHint && !other.isHint;
    vec2 reach = yields ? vec2(kAcross, kLineCell) : touching + vec2(0.0, kPaperBeside);
    vec2 heavier = (yields ? 2.0 * cover : unmerged * smoothstep(1.5, 2.2, other.weight / own.weight)) *
                   (1.0 - smoothstep(reach.x, reach.y, apart));

    float pressing = 0.5 * (unmerged.x + unmerged.y) * min(other.weight / own.weight, 1.0) *
                     (1.0 - smoothstep(kPressing.x, kPressing.y, abs(middle.y) - touching));
    sums.crowding += wholeSteps(vec4(step(vec2(middle.y, -middle.y), vec2(0.0)) * pressing, 0.0, 0.0)).xy;

    float near = 1.0 - smoothstep(0.5 * kAcross, kAcross, length(middle));
    vec2 weighted = merged * other.weight;
    sums.coverAndWeight += wholeSteps(vec4(merged, weighted));
    sums.squareAndPull += wholeSteps(vec4(weighted * other.weight, weighted * beside));
    sums.importanceAndOcclusion += wholeSteps(vec4(weighted * other.logImportance, occlusion));
    sums.heavierAndLength += wholeSteps(vec4(heavier, near * otherLength, 0.0));
}

// The first pieces of the lists that are still to be walked. Its indices are constants, so it stays in
// registers.
const int kCellsAround = 9;
uint waiting[kCellsAround];

void push(uint piece) {
    for (int i = kCellsAround - 1; i > 0; --i) waiting[i] = waiting[i - 1];
    waiting[0] = piece;
}

uint pop() {
    uint piece = waiting[0];
    for (int i = 1; i < kCellsAround; ++i) waiting[i - 1] = waiting[i];
    waiting[kCellsAround - 1] = kEndOfList;
    return piece;
}

Sums sumNeighbours(Centre centre, vec2 middle) {
    for (int i = 0; i < kCellsAround; ++i) waiting[i] = kEndOfList;
    ivec2 low = cellOf(middle - float(kLineCell));
    ivec2 high = cellOf(middle + float(kLineCell));
    ivec2 cell = low;
    do {
        uint first = firstIn(cell);
        if (first != kEndOfList) push(first);
        cell = cell.x < high.x ? cell + ivec2(1, 0) : ivec2(low.x, cell.y + 1);
    } while (cell.y <= high.y);

    // One loop over all the lists, so that a lane with a short one does not wait for the others.
    Sums sums = Sums(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec2(0.0));
    uint piece = pop();
    int visited = 0;
    do {
        Listing other = listingOf(piece, middle);
        addNeighbour(sums, centre, other);
        piece = other.next;
        if (piece == kEndOfList || ++visited == kMostInCell) {
            piece = pop();
            visited = 0;
        }
    } while (piece != kEndOfList);
    return Sums(kStep * sums.coverAndWeight, kStep * sums.squareAndPull, kStep * sums.importanceAndOcclusion,
                kStep * sums.heavierAndLength, kStep * sums.crowding);
}

void main() {
    int index = ownListedPiece();
    if (index < 0) return;
    vec2 middle = endsOf(index) * vec2(0.5);
    Listing own = listingOf(index, middle);
    Sums sums = sumNeighbours(centreOf(own), middle);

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
