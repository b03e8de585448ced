// The model's depth as the light sees it.
#include "shadow.glsl"
#include "surface_attributes.glsl"

void main() {
    gl_Position = vec4(shadowClipOf(worldPosition(drawnInstance(), positionAndWeight.xyz)), 1.0);
}
