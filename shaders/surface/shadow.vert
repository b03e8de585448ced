// The model's depth as the light sees it.
#include "frame.glsl"
#include "surface_attributes.glsl"

void main() {
    gl_Position = frame.shadowFromWorld * vec4(worldPosition(drawnInstance(), positionAndWeight.xyz), 1.0);
}
