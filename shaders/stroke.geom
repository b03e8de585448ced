// Extrude: turns a segment into a triangle strip.
#include "hash.glsl"
#include "ink.glsl"
#include "stroke_path.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 2 * (kMostSpans + 1)) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) noperspective out vec3 alongAcrossWidth;
layout(location = 1) flat out vec4 lengthOpacityBrush;

void main() {
    int spans = spanCountOf(segment[0]);
    float total = pathLength(segment[0], spans);
    float widest = taperProfile(0.5 * total, total, settings.strokeTaper);
    vec2 brushOffset = random4(hash(segment[0].key)).zw;

    float along = 0.0;
    vec2 last = pathAt(segment[0], 0.0).position;
    for (int i = 0; i <= spans; ++i) {
        PathPoint point = pathAt(segment[0], float(i) / float(spans));
        along += distance(last, point.position);
        last = point.position;
        float halfWidth = 0.5 * (point.width * widest + 1.0 / frame.scale);
        for (float side = -1.0; side <= 1.0; side += 2.0) {
            vec2 corner = point.position + side * halfWidth * vec2(-point.direction.y, point.direction.x);
            alongAcrossWidth = vec3(along, side * halfWidth, point.width);
            lengthOpacityBrush = vec4(total, segment[0].opacity, brushOffset);
            gl_Position = vec4(2.0 * corner / frame.size - 1.0, 0.0, 1.0);
            EmitVertex();
        }
    }
}
