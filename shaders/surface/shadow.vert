// The model's depth as the light sees it.
#include "shadow.glsl"
#include "surface_attributes.glsl"

uniform int cascade;

void main() {
    vec3 world = worldPosition(drawnInstance(), positionAndWeight.xyz);
    vec4 clip = fitted(frame.lightFromWorld * vec4(world, 1.0), frame.shadowFits[cascade]);
    clip.x = (clip.x + float(2 * cascade + 1 - kCascades) * clip.w) / float(kCascades);
    gl_Position = clip;
    gl_ClipDistance[0] = keptBySection(world);
}
