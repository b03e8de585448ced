// Covers each piece of an outline, and its round ends, with two triangles.
#include "brush.glsl"
#include "fragment.glsl"

uniform usamplerBuffer inkedPieces;  // InkedPiece in finish.comp

layout(location = 0) noperspective out vec2 alongAndAcross;
layout(location = 1) flat out vec4 widthsAndStreaks;
layout(location = 2) flat out vec2 lengthAndOpacity;
layout(location = 3) flat out uint nib;

const vec2 kCorners[] = {vec2(0.0, -1.0), vec2(1.0, -1.0), vec2(0.0, 1.0),
                         vec2(0.0, 1.0),  vec2(1.0, -1.0), vec2(1.0, 1.0)};

void main() {
    int piece = gl_VertexID / int(kVerticesPerPiece);
    vec2 corner = kCorners[gl_VertexID % int(kVerticesPerPiece)];
    vec4 ends = uintBitsToFloat(texelFetch(inkedPieces, 3 * piece));
    uvec4 rest = texelFetch(inkedPieces, 3 * piece + 1);
    nib = kWithInks || kWithParts ? texelFetch(inkedPieces, 3 * piece + 2).x : 0u;
    takeLook(lookOfNib(nib));
    widthsAndStreaks = vec4(unpackHalf2x16(rest.x), unpackHalf2x16(rest.y));
    lengthAndOpacity = vec2(distance(ends.xy, ends.zw), uintBitsToFloat(rest.z) / brushOpacity());

    vec2 ahead = normalize(ends.zw - ends.xy + 1e-9);
    float reach = brushReach(max(widthsAndStreaks.x, widthsAndStreaks.y));
    alongAndAcross = vec2(mix(-reach, lengthAndOpacity.x + reach, corner.x), reach * corner.y);
    gl_Position = clipFromPixel(ends.xy + mat2(ahead, -ahead.y, ahead.x) * alongAndAcross);
}
