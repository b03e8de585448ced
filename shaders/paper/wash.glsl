// The dried wash as the paper has taken it up (Bousseau et al. 2006): its edges wander, and it settles in
// the tooth.
#include "frame.glsl"
#include "paper/pigment.glsl"

uniform sampler2DRect driedPigment;
uniform sampler2D tooth;

// In pixels: the wavelengths of the edges' wandering and of the granulation.
const float kWandering = 13.0;
const float kGranule = 2.2;
const float kGranulation = 0.42;

// From -1 to 1, with bumps of about `size` pixels.
float toothAt(vec2 pixel, float size) {
    float texelsPerPixel = float(kTexelsPerGrain) / size;
    float level = log2(texelsPerPixel / frame.scale) - 1.0;
    return 2.0 * textureLod(tooth, pixel * texelsPerPixel / vec2(textureSize(tooth, 0)), level).r - 1.0;
}

// The share of the light that comes back through it.
vec3 washAt(vec2 pixel) {
    vec2 stray = settings.washBleed * vec2(toothAt(pixel, kWandering), toothAt(pixel.yx + 97.0, kWandering));
    vec2 texel = 0.5 * (pixel + stray - 0.5);
    vec3 pigment = texture(driedPigment, texel).rgb;
    return exp(-kDeepestPigment * pigment * (1.0 - kGranulation * toothAt(pixel, kGranule)));
}

// The most transparent colour that looks the same on the paper, with its alpha multiplied in.
vec4 washAsLayer(vec3 transmitted) {
    float bare = min(min(transmitted.r, transmitted.g), transmitted.b);
    return vec4(settings.paperColor * (transmitted - bare), 1.0 - bare);
}
