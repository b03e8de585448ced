// Smooth noise that sticks to the model, and so does not boil as the view turns.
#include "frame.glsl"
#include "hash.glsl"

// Four independent values in [-1, 1].
vec4 valueNoise(vec3 at) {
    ivec3 cell = ivec3(floor(at));
    vec3 share = smoothstep(0.0, 1.0, fract(at));
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 8; ++i) {
        ivec3 corner = ivec3(i, i >> 1, i >> 2) & 1;
        vec3 weights = mix(1.0 - share, share, vec3(corner));
        sum += weights.x * weights.y * weights.z * random4(hash(uvec3(cell + corner)));
    }
    return 2.0 * sum - 1.0;
}

// With cells of about `pixels` at any zoom: as one octave grows too large, the next takes over.
vec4 noiseOnModel(vec3 world, float pixels) {
    float octave = log2((kWithFreeCamera ? pixelsPerUnitAt(world) : frame.pixelsPerUnit) / pixels);
    vec3 at = world * exp2(floor(octave));
    vec2 shares = sqrt(vec2(1.0 - fract(octave), fract(octave)));
    return shares.x * valueNoise(at) + shares.y * valueNoise(2.0 * at);
}
