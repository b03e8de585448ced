// The pieces that are seen, listed by the cell of the picture that holds their middle.
#include "frame.glsl"

uniform ivec2 gridSize;
uniform usamplerBuffer lineCells;  // each cell's first piece
uniform usamplerBuffer pieceEnds;
uniform usamplerBuffer pieceWeights;
uniform usamplerBuffer pieceListings;

const uint kEndOfList = (1u << kPieceBits) - 1u;

// Bounds the work where a whole model has shrunk into a few cells.
const int kMostInCell = 400;

// Lengths are added up as integers, with this many to a pixel.
const float kStepsPerPixel = 256.0;

const float kFaintestWeight = 0.02;

struct Weighing {
    float weight;      // as a share of outline.width; 0 if it is not drawn
    float occlusion;   // how clearly it hides something on its right, from 0 to 1
    float importance;  // in pixels: how large a feature it stands for
    float contact;     // from 0 to 1: how much it is the foot of a wall, or the like
    bool isHint;       // it gives way to any line beside it that is not
    float depth;
    bool isHidden;  // as in Traits
};

uvec4 packWeighing(Weighing own) {
    return uvec4(packHalf2x16(vec2(own.weight, own.importance)),
                 packUnorm4x8(vec4(own.occlusion, own.contact, own.isHint, own.isHidden)),
                 floatBitsToUint(own.depth), 0u);
}

Weighing weighingOf(uint piece) {
    uvec4 bits = texelFetch(pieceWeights, int(piece));
    vec2 halves = unpackHalf2x16(bits.x);
    vec4 bytes = unpackUnorm4x8(bits.y);
    return Weighing(halves.x, bytes.x, halves.y, bytes.y, bytes.z > 0.0, uintBitsToFloat(bits.z),
                    kWithHiddenLines && bytes.w > 0.0);
}

// Columns are the two ends.
mat2 endsOf(uint piece) {
    return mat2(uintBitsToFloat(texelFetch(pieceEnds, int(piece))));
}

ivec2 cellOf(vec2 pixel) {
    return clamp(ivec2(pixel) / kLineCell, ivec2(0), gridSize - 1);
}

int indexOf(ivec2 cell) {
    return cell.y * gridSize.x + cell.x;
}

// The share that a corner of the cells takes of what lies at a pixel.
float tentAt(ivec2 corner, vec2 pixel) {
    vec2 tent = max(1.0 - abs(pixel / float(kLineCell) - vec2(corner)), 0.0);
    return tent.x * tent.y;
}

uint firstIn(ivec2 cell) {
    return texelFetch(lineCells, indexOf(cell)).x & kEndOfList;
}

// A piece as those round it see it, in one texel.
struct Listing {
    vec2 middle;  // from a place nearby
    vec2 way;     // from its start to its end
    float weight;
    float logImportance;
    float occlusion;
    bool isHint;
    bool isHidden;
    uint next;  // in its cell, or kEndOfList
};

// In pixels. Places repeat with the first, which is more than any two neighbours are apart.
const float kListingPeriod = 64.0;
const float kLongestWay = 8.0;

uvec4 packListing(Listing own) {
    uint rest = uint(round(own.occlusion * 255.0)) << 2 | uint(own.isHint) << 1 | uint(own.isHidden);
    return uvec4(packUnorm2x16(fract(own.middle / kListingPeriod)), packSnorm2x16(own.way / kLongestWay),
                 packHalf2x16(vec2(own.weight, own.logImportance)),
                 rest << kPieceBits | own.next & kEndOfList);
}

Listing listingOf(uint piece, vec2 from) {
    uvec4 bits = texelFetch(pieceListings, int(piece));
    vec2 periods = unpackUnorm2x16(bits.x) - fract(from / kListingPeriod);
    vec2 halves = unpackHalf2x16(bits.z);
    uint rest = bits.w >> kPieceBits;
    return Listing(kListingPeriod * (periods - round(periods)), kLongestWay * unpackSnorm2x16(bits.y),
                   halves.x, halves.y, float(rest >> 2) / 255.0, (rest & 2u) != 0u,
                   kWithHiddenLines && (rest & 1u) != 0u, bits.w & kEndOfList);
}

// Sums of whole steps are exact in float32, and so the same in whatever order a list has come about.
const float kStep = 1.0 / 4096.0;

vec4 wholeSteps(vec4 value) {
    return roundEven(value * (1.0 / kStep));
}
