// Each fitted centre line in its stroke's colour.
#include "debug/debug.glsl"
#include "stroke/stroke_path.glsl"

const int kSpans = 16;

layout(points) in;
layout(triangle_strip, max_vertices = 2 * (kSpans + 1)) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) flat out vec3 paint;

void main() {
    for (int i = 0; i < 2 * (kSpans + 1); ++i) {
        PathPoint point = pathAt(segment[0], float(i >> 1) / float(kSpans));
        paint = colorOf(hash(segment[0].key));
        gl_Position = clipFromPixel(point.position + (float(i & 1) - 0.5) * point.left);
        gl_Position.z = float(hash(segment[0].key) >> 12) / 1048576.0;
        EmitVertex();
    }
}
