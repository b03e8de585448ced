// The tone itself, as a smooth grey: what the hatching techniques set out to match.
#include "surface_varyings.glsl"
#include "tone.glsl"

layout(location = 0) out vec4 color;

void main() {
    SurfacePoint point = rasterisedPoint();
    float tone = max(signedToneAt(point), 0.0);
    bool onlyShadow = isGround(point.flags) && frame.transparent > 0.0;
    color = onlyShadow ? vec4(look.inkColor, tone)
                       : vec4(mix(settings.paperColor, look.inkColor, tone), 1.0);
}
