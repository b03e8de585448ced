// The grid of samples that strokes are gathered on. Each is one fragment of the gather pass.
#include "frame.glsl"
#include "visibility.glsl"

uniform int spacing;

// In pixels: the step of finite differences.
const float kProbe = 0.25;

ivec2 pixelOfCell(ivec2 cell) {
    return min(cell * spacing + spacing / 2, ivec2(frame.size) - 1);
}

ivec2 pixelOfSample() {
    return pixelOfCell(ivec2(gl_FragCoord.xy));
}

vec3 positionAt(ivec2 pixel) {
    return worldFromPlace(vec3(vec2(pixel) + 0.5, depthAt(pixel)));
}
