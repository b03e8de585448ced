// Covers each piece of an outline, and its round ends, with one triangle. A piece is so short that two
// would cost more than the area that they save.
#include "brush.glsl"
#include "fragment.glsl"

uniform usamplerBuffer inkedPieces;  // InkedPiece in finish.comp

layout(location = 0) noperspective out vec2 alongAndAcross;
layout(location = 1) flat out vec4 widthsAndStreaks;
layout(location = 2) flat out vec2 lengthAndOpacity;
layout(location = 3) flat out uint nib;

void main() {
    int piece = gl_VertexID / int(kVerticesPerPiece);
    float corner = float(gl_VertexID - piece * int(kVerticesPerPiece) - 1);
    vec4 ends = uintBitsToFloat(texelFetch(inkedPieces, 3 * piece));
    uvec4 rest = texelFetch(inkedPieces, 3 * piece + 1);
    nib = kWithInks || kWithParts ? texelFetch(inkedPieces, 3 * piece + 2).x : 0u;
    takeLook(lookOfNib(nib));
    widthsAndStreaks = vec4(unpackHalf2x16(rest.x), unpackHalf2x16(rest.y));
    lengthAndOpacity = vec2(distance(ends.xy, ends.zw), uintBitsToFloat(rest.z) / brushOpacity());

    vec2 ahead = normalize(ends.zw - ends.xy + 1e-9);
    float reach = brushReach(max(widthsAndStreaks.x, widthsAndStreaks.y));
    // Its long side runs beside the piece, and the other two touch the round ends at 45 degrees.
    float halfSide = 0.5 * lengthAndOpacity.x + (1.0 + sqrt(2.0)) * reach;
    alongAndAcross = vec2(0.5 * lengthAndOpacity.x, -reach) + halfSide * vec2(corner, 1.0 - abs(corner));
    gl_Position = clipFromPixel(ends.xy + mat2(ahead, -ahead.y, ahead.x) * alongAndAcross);
}
