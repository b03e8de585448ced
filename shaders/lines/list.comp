// List: puts the pieces into the lists of their cells. In a tangle, as of leaves, small lines drop out by
// chance, so that what is left is ink and paper rather than grey, and costs little to merge.
#include "hash.glsl"
#include "lines/cells.glsl"
#include "lines/piece.glsl"

layout(std430) restrict writeonly buffer PieceListings { uvec4 listings[]; };
layout(std430) restrict buffer LineCells { uint cells[]; };
uniform usamplerBuffer seenLengths;  // round each corner of the cells
uniform usamplerBuffer pieceTraits;

// The length of small lines per pixel of area that is kept: with outline.thinning at 0, and at 1.
const vec2 kDensestTangle = vec2(2.5, 0.3);
// In pixels: a line of this importance stands twice the chance, and a larger one more.
const float kFavouredImportance = 30.0;

void main() {
    int index = ownPiece();
    if (index < 0) return;
    Weighing own = weighingOf(index);
    if (own.weight == 0.0) return;
    mat2 ends = endsOf(index);
    vec2 middle = ends * vec2(0.5);

    float density = 1e-3;
    for (int i = 0; i < 4; ++i) {
        ivec2 corner = min(cellOf(middle) + ivec2(i & 1, i >> 1), gridSize - 1);
        density += tentAt(corner, middle) * float(texelFetch(seenLengths, indexOf(corner)).x) /
                   (kStepsPerPixel * float(kLineCell * kLineCell));
    }
    float favour = own.importance / kFavouredImportance;
    float odds =
        (1.0 + favour * favour) * mix(kDensestTangle.x, kDensestTangle.y, look.outlineThinning) / density;
    float chance = random4(traitsOf(texelFetch(pieceTraits, index)).id).x + 0.02;
    own.weight *= smoothstep(0.6, 1.0, odds / chance);
    if (own.weight < kFaintestWeight) return;

    uint next = atomicExchange(cells[indexOf(cellOf(middle))], uint(index));
    listings[index] = packListing(Listing(middle, ends[1] - ends[0], own.weight, log2(own.importance + 1.0),
                                          own.occlusion, own.isHint, own.isHidden, next));
    uint place = atomicAdd(listedCount, 1u);
    listed[place] = uint(index);
    if (place % kGroupSize == 0u) atomicMax(listedGroups[0], place / kGroupSize + 1u);
}
