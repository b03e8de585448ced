// The wash alone, for the formats that hold the strokes as shapes.
#include "paper/wash.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = washAsLayer(washAt(gl_FragCoord.xy / frame.scale));
    color.rgb /= max(color.a, 1e-6);
}
