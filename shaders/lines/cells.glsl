// The pieces that are seen, listed by the cell of the picture that holds their middle.
#include "frame.glsl"

uniform ivec2 gridSize;
uniform usamplerBuffer lineCells;  // each cell's first piece
uniform usamplerBuffer pieceEnds;
uniform usamplerBuffer pieceWeights;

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
    uint next;  // in its cell
    bool isHidden;  // as in Traits
};

uvec4 packWeighing(Weighing own) {
    return uvec4(packHalf2x16(vec2(own.weight, own.importance)),
                 packUnorm4x8(vec4(own.occlusion, own.contact, own.isHint, own.isHidden)),
                 floatBitsToUint(own.depth), own.next);
}

Weighing unpackWeighing(uvec4 bits) {
    vec2 halves = unpackHalf2x16(bits.x);
    vec4 bytes = unpackUnorm4x8(bits.y);
    return Weighing(halves.x, bytes.x, halves.y, bytes.y, bytes.z > 0.0, uintBitsToFloat(bits.z), bits.w,
                    kWithHiddenLines && bytes.w > 0.0);
}

Weighing weighingOf(uint piece) {
    return unpackWeighing(texelFetch(pieceWeights, int(piece)));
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
    return texelFetch(lineCells, indexOf(cell)).x;
}

// Sums of whole steps are exact in float32, and so the same in whatever order a list has come about.
vec4 inWholeSteps(vec4 value) {
    return roundEven(value * 4096.0) / 4096.0;
}
