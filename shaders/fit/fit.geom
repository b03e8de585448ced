// The paper's fit: one invocation for each live slot, from the sums that blending has left there.
#include "fit/fit.glsl"
#include "fit/slot.glsl"

layout(points) in;
layout(points, max_vertices = kMostSegments) out;

layout(binding = 0) uniform usamplerBuffer slots;
layout(binding = 1) uniform usamplerBuffer identities;
layout(binding = 8) uniform sampler2D sumTargets[7];

layout(location = 0) flat in uint slot[];

layout(location = 0) out vec4 segmentX;
layout(location = 1) out vec4 segmentY;
layout(location = 2) flat out uvec4 segmentWidth;
layout(location = 3) out vec4 segmentRangeAndRuler;
layout(location = 4) flat out uvec4 segmentKeyAndOpacity;

void emitSegment(Segment segment) {
    segmentX = segment.curve[0];
    segmentY = segment.curve[1];
    segmentWidth = uvec4(segment.width.shares, floatBitsToUint(segment.width.peak));
    segmentRangeAndRuler = vec4(segment.range, segment.ruler);
    segmentKeyAndOpacity = uvec4(segment.key, floatBitsToUint(segment.opacity));
    EmitVertex();
}

// Blending has room only for the sums of a cubic.
Profile widthOf(Sums sums) {
    vec4 cubic = fitCubic(stiffened(normalMatrix(sums.low, sums.high.xyz), 1.8), sums.values[3] / sums.low.x);
    mat3x4 widths;
    for (int i = 0; i < 3; ++i) widths[i] = cubic.x + kKnots[i] * (cubic.y + kKnots[i] * (cubic.z + kKnots[i] * cubic.w));
    return profileOf(widths);
}

void main() {
    ivec2 texel = texelOfSlot(slot[0], textureSize(sumTargets[0], 0).x);
    vec4 texels[7];
    for (int i = 0; i < 7; ++i) texels[i] = texelFetch(sumTargets[i], texel, 0);
    Sums sums = Sums(texels[0], texels[1], mat4(texels[2], texels[3], texels[4], texels[5]), texels[6].xy);
    uint owner = texelFetch(slots, int(slot[0])).w;
    fitStroke(frameOfSlot(slot[0]), sums, widthOf(sums), texelFetch(identities, int(owner)));
}
