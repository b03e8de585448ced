// A rough test of an outline against the depth buffer, which errs towards "seen".
#include "frame.glsl"
#include "visibility.glsl"

// In pixels: how far beside a line the depth buffer is read. On the line itself it shows either side.
const float kBeside = 0.9;
// In pixels of depth. The sides of a valley can be this much nearer than its bottom, a pixel away.
const float kClearlyBehind = 12.0;

ivec2 pixelInPicture(vec2 pixel) {
    return clamp(ivec2(floor(pixel)), ivec2(0), ivec2(frame.size) - 1);
}

// In pixels. The constant allows for the depth buffer's own precision, which shows under great zoom.
float stepBehind(float depth, float lineDepth) {
    return (depth - lineDepth + 1e-6) * frame.pixelsPerDepth;
}

vec2 rightOf(vec2 ahead) {
    return vec2(ahead.y, -ahead.x) * inversesqrt(dot(ahead, ahead) + 1e-20);
}

bool isClearlyHidden(vec3 place, vec2 right) {
    float farthest = max(depthAt(pixelInPicture(place.xy + kBeside * right)),
                         depthAt(pixelInPicture(place.xy - kBeside * right)));
    return stepBehind(farthest, place.z) < -kClearlyBehind;
}
