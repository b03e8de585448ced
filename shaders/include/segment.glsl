// A visible stretch of a fitted stroke: what the fit pass hands to the stroke pass.
#include "profile.glsl"

// The value of a cubic in tau, which goes on straight beyond [-1, 1], where no sample holds it.
vec4 basisAt(float tau) {
    float held = clamp(tau, -1.0, 1.0);
    float beyond = tau - held;
    return vec4(1.0, tau, held * (held + 2.0 * beyond), held * held * (held + 3.0 * beyond));
}

// Its derivative.
vec4 slopeBasisAt(float tau) {
    float held = clamp(tau, -1.0, 1.0);
    return vec4(0.0, 1.0, 2.0 * held, 3.0 * held * held);
}

// Segment in render/resources/stroke_buffers.hpp is its twin.
struct Segment {
    mat2x4 curve;  // columns: the coefficients of x and of y
    Profile width;
    vec2 range;    // of tau
    // x + y tau is about how many pixels a point lies from the whole stroke's middle. Waves and texture are
    // laid out along this, so they stay put when the stroke is cut.
    vec2 ruler;
    uvec3 key;
    float opacity;
    uint nib;  // see fragment.glsl
};
