// Outlines are loose pieces, each straight and a few pixels long. Every step keeps its results for a piece in
// a buffer of its own, which the later steps read as a texture.
#include "frame.glsl"

layout(local_size_x = kGroupSize) in;

// LineCounters in render/resources/line_buffers.hpp. The arrays are the arguments of indirect commands.
layout(std430) restrict buffer LineCounters {
    uint pieceCount;
    uint pieceGroups[3];
    uint inkDraw[4];
    uint listedCount;
    uint listedGroups[3];
    uint pieceCapacity;
};

layout(std430) restrict buffer PieceMembers { uint members[]; };
// Those that list.comp has kept. Most of a scene's pieces are hidden, and would leave their lanes idle.
layout(std430) restrict buffer ListedPieces { uint listed[]; };

// In pixels.
const float kLongestPiece = 4.0;

// A line at the edge of a shape, rather than one that is drawn on it.
bool isEdge(uint kind) {
    return kind <= kIntersectionLine || kind == kSectionLine;
}

// What is known of a piece when it is found, beside the pixels of its two ends.
struct Traits {
    vec2 depths;
    float strength;
    float extent;  // the pixels of its whole line, before foreshortening
    uint kind;
    uint solidity;
    bool turnsAway;  // all the surface that it belongs to lies on its left
    uint id;
    bool isHidden;  // it is to be drawn where it lies behind a surface, and nowhere else
};

const int kSolidityBits = 2;

uvec4 packTraits(Traits traits) {
    uint rest = traits.id << 2 | uint(traits.isHidden) << 1 | uint(traits.turnsAway);
    uint tag = (rest << kSolidityBits | traits.solidity) << kKindBits | traits.kind;
    // The limit keeps the extent within a half float.
    uint halves = packHalf2x16(vec2(traits.strength, min(traits.extent, 1e4)));
    return uvec4(floatBitsToUint(traits.depths), halves, tag);
}

Traits traitsOf(uvec4 bits) {
    vec2 halves = unpackHalf2x16(bits.z);
    uint rest = bits.w >> (kKindBits + kSolidityBits);
    return Traits(uintBitsToFloat(bits.xy), halves.x, halves.y, bitfieldExtract(bits.w, 0, kKindBits),
                  bitfieldExtract(bits.w, kKindBits, kSolidityBits), (rest & 1u) != 0u, rest >> 2,
                  kWithHiddenLines && (rest & 2u) != 0u);
}

// The piece that this invocation is for, or -1.
int ownPiece() {
    return gl_GlobalInvocationID.x < min(pieceCount, pieceCapacity) ? int(gl_GlobalInvocationID.x) : -1;
}

// The same for the steps after list.comp.
int ownListedPiece() {
    return gl_GlobalInvocationID.x < listedCount ? int(listed[gl_GlobalInvocationID.x]) : -1;
}
