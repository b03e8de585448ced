// The tone itself, as a smooth grey: what the hatching techniques set out to match.
#include "surface_varyings.glsl"
#include "tone.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(mix(settings.paperColor, settings.inkColor, toneAt(rasterisedPoint())), 1.0);
}
