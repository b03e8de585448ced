// The depth prepass of the techniques that shade the model pixel by pixel.
#include "surface_attributes.glsl"

invariant gl_Position;

void main() {
    vec3 world = worldPosition(drawnInstance(), positionAndWeight.xyz);
    gl_Position = clipPosition(world);
    gl_ClipDistance[0] = keptBySection(world);
}
