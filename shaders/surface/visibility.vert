// The depth prepass. It also notes which triangle is seen, so that no later pass draws the model again.
#include "frame.glsl"
#include "surface_attributes.glsl"

layout(location = 0) flat out uvec2 firstTriangleAndTag;

void main() {
    Instance instance = drawnInstance();
    // A seam ends strokes as the border of a region does. The factor is odd, so no two seams share a tag.
    uint region = chartRegionFlags.y + 2477u * seamOf(drawnMember());
    firstTriangleAndTag = uvec2(instance.firstTriangle, regionTag(instance, region));
    vec3 world = worldPosition(instance, positionAndWeight.xyz);
    gl_Position = clipPosition(world);
    gl_ClipDistance[0] = keptBySection(world);
}
