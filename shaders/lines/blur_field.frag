// Spreads the line field over about two texels of the target to each side.
uniform sampler2DRect source;
uniform ivec2 targetSize;

layout(location = 0) out vec4 field;

// Three bilinear taps make the binomial filter 1 4 6 4 1.
const vec3 kOffsets = vec3(-1.2, 0.0, 1.2);
const vec3 kShares = vec3(5.0, 6.0, 5.0) / 16.0;

void main() {
    vec2 reduction = vec2(textureSize(source)) / vec2(targetSize);
    field = vec4(0.0);
    for (int y = 0; y < 3; ++y) {
        for (int x = 0; x < 3; ++x) {
            vec2 at = reduction * (gl_FragCoord.xy + vec2(kOffsets[x], kOffsets[y]));
            field += kShares[x] * kShares[y] * texture(source, at);
        }
    }
}
