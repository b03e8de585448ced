// Emits the points of the path that stroke.geom draws, for reading back.
#include "stroke_path.glsl"

layout(points) in;
layout(points, max_vertices = kMostSpans + 1) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) out vec4 positionWidthOpacity;
layout(location = 1) flat out uvec4 keyAndIndex;

void main() {
    int spans = spanCountOf(segment[0]);
    for (int i = 0; i <= spans; ++i) {
        PathPoint point = pathAt(segment[0], float(i) / float(spans));
        positionWidthOpacity = vec4(point.position, point.width, segment[0].opacity);
        keyAndIndex = uvec4(segment[0].key, i);
        EmitVertex();
    }
}
