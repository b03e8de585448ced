// The grid of samples that strokes are gathered on. Each is one fragment of the gather pass.
#include "frame.glsl"
#include "visibility.glsl"

uniform int spacing;
// The tone at each sample, and kProbe to its right and above it; and the share that clutter takes.
uniform sampler2DRect sampleTones;

// In pixels: the step of finite differences.
const float kProbe = 0.25;

// The centre of the pixel that a cell is sampled at.
vec2 pixelOfCell(ivec2 cell) {
    return min(vec2(max(cell, 0) * spacing + (spacing >> 1)) + 0.5, frame.size - 0.5);
}

vec2 pixelOfSample() {
    return pixelOfCell(ivec2(gl_FragCoord.xy));
}

vec3 positionAt(vec2 pixel) {
    return worldFromPlace(vec3(pixel, depthAt(pixel)));
}
