// The paper's fit: one invocation for each live slot, from the sums that blending has left there.
#include "fit/fit.glsl"
#include "fit/slot.glsl"

layout(points) in;
layout(points, max_vertices = kMostSegments) out;

uniform usamplerBuffer slots;
uniform usamplerBuffer fragmentIdentities;
uniform usamplerBuffer fragmentExtras;
uniform sampler2D lowSums;
uniform sampler2D highSums;
uniform sampler2D xSums;
uniform sampler2D ySums;
uniform sampler2D depthSums;
uniform sampler2D widthSums;
uniform sampler2D reaches;

layout(location = 0) flat in uint slot[];

layout(location = 0) out vec4 segmentX;
layout(location = 1) out vec4 segmentY;
layout(location = 2) flat out uvec4 segmentWidth;
layout(location = 3) out vec4 segmentRangeAndRuler;
layout(location = 4) flat out uvec4 segmentKeyAndOpacity;
layout(location = 5) flat out uvec4 segmentNib;

void emitSegment(Segment segment) {
    segmentX = segment.curve[0];
    segmentY = segment.curve[1];
    segmentWidth = uvec4(segment.width.shares, floatBitsToUint(segment.width.peak));
    segmentRangeAndRuler = vec4(segment.range, segment.ruler);
    segmentKeyAndOpacity = uvec4(segment.key, floatBitsToUint(segment.opacity));
    segmentNib = uvec4(segment.nib);
    EmitVertex();
}

// Blending has room only for the sums of a cubic.
mat3x4 widthsOf(Sums sums) {
    // Stiffened as if there were few samples, since a width that overshoots shows more than one that lags.
    vec4 cubic = fitCubic(stiffened(normalMatrix(sums.low, sums.high.xyz), 1.8), sums.values[3] / sums.low.x);
    mat3x4 widths;
    for (int i = 0; i < 3; ++i)
        widths[i] = cubic.x + kKnots[i] * (cubic.y + kKnots[i] * (cubic.z + kKnots[i] * cubic.w));
    return widths;
}

void main() {
    ivec2 texel = texelOfSlot(slot[0], textureSize(lowSums, 0).x);
    mat4 values = mat4(texelFetch(xSums, texel, 0), texelFetch(ySums, texel, 0),
                       texelFetch(depthSums, texel, 0), texelFetch(widthSums, texel, 0));
    Sums sums = Sums(texelFetch(lowSums, texel, 0), texelFetch(highSums, texel, 0), values,
                     texelFetch(reaches, texel, 0).xy);
    uint owner = texelFetch(slots, int(slot[0])).w;
    uvec2 halves = uvec2(texelFetch(reaches, texel, 0).zw) & 4095u;
    uint nib = packNib(kWithInks ? colorOfNib(halves.x | halves.y << 12) : look.inkColor,
                       kWithParts ? lookOfNib(texelFetch(fragmentExtras, int(owner)).w) : 0u);
    fitStroke(frameOfSlot(slot[0]), sums, widthsOf(sums), texelFetch(fragmentIdentities, int(owner)), nib);
}
