// What the outlines round a pixel amount to. Lines are thinned by it, and the tone makes way for it.
#include "frame.glsl"

// Per pixel of area. x: the length of lines; y: their ink before thinning; z: the length of those that hide
// something or touch it; w: that times the root of minus their depth. The fine one reaches a cell far,
// the next three, and the broad one, which has only x, about ten.
uniform sampler2DRect fineLineField;
uniform sampler2DRect lineField;
uniform sampler2DRect broadLineField;

// The length per area at a lone straight line, and where lines lie four pixels apart.
const float kLoneLine = 0.375 / float(kLineCell);
const float kThicket = 0.25;

vec2 texelOfField(vec2 pixel) {
    return pixel / float(kLineCell) + 0.5;
}

// A field of the cells' own size, with its change from pixel to pixel.
mat3x4 fieldAround(sampler2DRect field, vec2 pixel) {
    vec2 inCells = clamp(pixel, vec2(0.0), frame.size) / float(kLineCell);
    ivec2 cell = ivec2(inCells);
    vec2 share = fract(inCells);
    vec4 low = texelFetch(field, cell), high = texelFetch(field, cell + ivec2(0, 1));
    vec4 lowChange = texelFetch(field, cell + ivec2(1, 0)) - low;
    vec4 highChange = texelFetch(field, cell + ivec2(1, 1)) - high;
    low += share.x * lowChange;
    high += share.x * highChange;
    return mat3x4(mix(low, high, share.y), mix(lowChange, highChange, share.y) / float(kLineCell),
                  (high - low) / float(kLineCell));
}

// From 0 on a plain form to 1 in a district that is full of detail.
float busynessAt(vec2 pixel) {
    const vec2 lengths = vec2(0.025, 0.11);
    vec2 reduction = vec2(textureSize(broadLineField)) / vec2(textureSize(lineField));
    return smoothstep(lengths.x, lengths.y, texture(broadLineField, reduction * texelOfField(pixel)).x);
}

// From 0 at a lone line or a corner to 1 in a thicket.
float crowdingOf(vec4 field) {
    float share = clamp((field.x - 1.3 * kLoneLine) / (kThicket - 1.3 * kLoneLine), 0.0, 1.0);
    return share * (2.0 - share);
}
