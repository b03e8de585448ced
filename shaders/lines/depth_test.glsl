// A rough test of an outline against the depth buffer, which errs towards "seen".
#include "frame.glsl"
#include "visibility.glsl"

// In pixels: how far beside a line the depth buffer is read. On the line itself it shows either side.
const float kBeside = 0.9;
// In pixels of depth. The sides of a valley can be this much nearer than its bottom, a pixel away.
const float kClearlyBehind = 12.0;
// In pixels of depth: how closely a line must lie on a surface.
const float kTolerance = 1.2;

// In pixels.
float stepBehind(float depth, float lineDepth) {
    return (depth - lineDepth + roundingOf(lineDepth)) / depthPerPixelAt(lineDepth);
}

vec2 rightOf(vec2 ahead) {
    return vec2(ahead.y, -ahead.x) * inversesqrt(dot(ahead, ahead) + 1e-20);
}

// In pixels: how far a line lies behind what is seen on both sides of it.
float burialOf(vec3 place, vec2 right) {
    float farthest = max(depthAt(place.xy + kBeside * right), depthAt(place.xy - kBeside * right));
    return -stepBehind(farthest, place.z);
}

bool isClearlyHidden(vec3 place, vec2 right) {
    return burialOf(place, right) > kClearlyBehind;
}
