// The six-way blend of Praun et al. (2001), which is twelve-way with the two mip levels.
#include "ink.glsl"
#include "texture/tam_weights.glsl"
#include "texture/tiling.glsl"

uniform sampler2D lightTones;
uniform sampler2D darkTones;

float tamCover(TamWeights weights, vec2 uv) {
    vec2 at = tileFromUv() * uv;
    float level = mipLevel(mat2(dFdx(uv), dFdy(uv)) * frame.scale);
    float paper = dot(weights.whiteAndLight, vec4(1.0, textureLod(lightTones, at, level).rgb)) +
                  dot(weights.dark, textureLod(darkTones, at, level).rgb);
    return max(1.0 - paper, 0.0);
}
