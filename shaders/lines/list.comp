// List: puts the pieces into the lists of their cells. In a tangle, as of leaves, small lines drop out by
// chance, so that what is left is ink and paper rather than grey, and costs little to merge.
#include "hash.glsl"
#include "lines/cells.glsl"
#include "lines/piece.glsl"

layout(std430) restrict buffer PieceWeights { uvec4 weighings[]; };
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
    Weighing own = unpackWeighing(weighings[index]);
    if (own.weight == 0.0) return;
    vec2 middle = endsOf(index) * vec2(0.5);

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

    if (own.weight < kFaintestWeight) own.weight = 0.0;
    if (own.weight > 0.0) own.next = atomicExchange(cells[indexOf(cellOf(middle))], uint(index));
    weighings[index] = packWeighing(own);
}
