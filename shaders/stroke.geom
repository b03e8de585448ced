// Extrude: turns a segment into a triangle strip that is wide enough for all its ink.
#include "brush.glsl"
#include "gesture.glsl"
#include "stroke_path.glsl"

const int kMostSpans = 32;

layout(points) in;
layout(triangle_strip, max_vertices = 2 * (kMostSpans + 1)) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) noperspective out vec4 alongAcrossWidthOpacity;
layout(location = 1) flat out vec4 packedGesture;

void main() {
    int spans = clamp(int(spansFor(segment[0])), 1, kMostSpans);
    Gesture gesture = gestureOf(segment[0]);
    float widest = greatestWidth(gesture);
    // A slanting stroke is wider when measured straight across the strip.
    float slant = kWithWaves ? length(vec2(1.0, 4.0 * settings.strokeWave / settings.strokeWaveLength)) : 1.0;

    for (int i = 0; i <= spans; ++i) {
        float share = float(i) / float(spans);
        PathPoint point = pathAt(segment[0], share);
        float reach = brushReach(point.width * widest) * slant + settings.strokeWave;
        for (float side = -1.0; side <= 1.0; side += 2.0) {
            alongAcrossWidthOpacity = vec4(share * gesture.total, side * reach, point.width, segment[0].opacity);
            packedGesture = vec4(gesture.total, gesture.middle, gesture.chance);
            gl_Position = vec4(2.0 * (point.position + side * reach * point.left) / frame.size - 1.0, 0.0, 1.0);
            EmitVertex();
        }
    }
}
