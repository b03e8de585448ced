// The grid of samples that strokes are gathered on. Each is one fragment of the gather pass.
#include "frame.glsl"
#include "visibility.glsl"

uniform int spacing;

ivec2 pixelOfSample() {
    return min(ivec2(gl_FragCoord.xy) * spacing + spacing / 2, ivec2(frame.size) - 1);
}
