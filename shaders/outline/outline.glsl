// The samples of the outlines, as lines/samples.hpp describes them.

const uint kGap = 0u, kContour = 1u, kCrease = 2u, kBorder = 3u, kFold = 4u;

uniform int sampleCount;
uniform usamplerBuffer outlineSamples;

struct OutlineSample {
    vec2 pixel;
    float depth;
    float weight;
    vec3 world;
    uint kind;
};

OutlineSample outlineSample(int index) {
    index = clamp(index, 0, sampleCount - 1);
    vec4 place = uintBitsToFloat(texelFetch(outlineSamples, 2 * index));
    uvec4 rest = texelFetch(outlineSamples, 2 * index + 1);
    return OutlineSample(place.xy, place.z, place.w, uintBitsToFloat(rest.xyz), rest.w & 7u);
}

// For a contour, this points away from the surface.
vec2 rightOf(int index) {
    vec2 ahead = outlineSample(index + 1).pixel - outlineSample(index - 1).pixel;
    return vec2(ahead.y, -ahead.x) * inversesqrt(dot(ahead, ahead) + 1e-12);
}
