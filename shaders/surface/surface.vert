// Draws the model for the techniques that shade it pixel by pixel.
#include "frame.glsl"
#include "surface_attributes.glsl"

layout(location = 0) out vec4 outPositionAndWeight;
layout(location = 1) out vec4 outNormalAndCavity;
layout(location = 2) out vec4 outAlongUAndU;
layout(location = 3) out vec4 outAlongVAndV;
layout(location = 4) flat out uint outChart;
layout(location = 5) flat out uint outFlags;
layout(location = 6) flat out uvec4 outMaps;
layout(location = 7) out mat4 outPaint;
layout(location = 11) flat out uint outLook;

// Laps must land on exactly the depth of the triangles that they repeat.
invariant gl_Position;

void main() {
    SurfacePoint point = vertexPoint();
    outPositionAndWeight = vec4(point.position, point.weight);
    outNormalAndCavity = vec4(point.normal, point.cavity);
    outAlongUAndU = vec4(point.alongU, point.uv.x);
    outAlongVAndV = vec4(point.alongV, point.uv.y);
    outChart = drawnInstance().firstChart + chartRegionFlags.x;
    outPaint = point.paint;
    outMaps = point.maps;
    outLook = lookOf(drawnMember());
    outFlags = point.flags;
    gl_Position = clipPosition(point.position);
    gl_ClipDistance[0] = keptBySection(point.position);
}
