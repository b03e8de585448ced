// Lights each vertex and weighs the map's tones there, as the original TAM does.
#include "color.glsl"
#include "surface_attributes.glsl"
#include "texture/tam_weights.glsl"
#include "texture/tiling.glsl"
#include "tone.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 position;
layout(location = 6) flat out uint flags;
// Which side of an open surface is seen is known only for a whole triangle.
layout(location = 2) out TamWeights front;
layout(location = 4) out TamWeights back;
layout(location = 7) out vec3 inkColor;

// Laps must land on exactly the depth of the triangles that they repeat.
invariant gl_Position;

void main() {
    SurfacePoint point = vertexPoint();
    takeLook(lookOf(drawnMember()));
    inkColor = inkOfLayer(0, tintAt(point));
    uv = point.uv;
    position = point.position;
    flags = point.flags;
    front = tamWeights(chartTone(toneAt(point), point.weight));
    point.normal = -point.normal;
    back = tamWeights(chartTone(toneAt(point), point.weight));
    gl_Position = clipPosition(point.position);
    gl_ClipDistance[0] = keptBySection(point.position);
}
