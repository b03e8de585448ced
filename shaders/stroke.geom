// Extrude: turns a segment into a triangle strip that is wide enough for all its ink.
#include "brush.glsl"
#include "gesture.glsl"
#include "stroke_path.glsl"

const int kMostSpans = 30;

layout(points) in;
layout(triangle_strip, max_vertices = 2 * (kMostSpans + 1)) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) noperspective out vec3 alongAcrossTau;
layout(location = 1) flat out vec4 packedGesture;
layout(location = 2) flat out uvec3 widthShares;
layout(location = 3) flat out vec2 peakAndOpacity;

void main() {
    int spans = clamp(int(spansFor(segment[0])), 1, kMostSpans);
    Gesture gesture = gestureOf(segment[0]);
    float peak = settings.strokeWidth * segment[0].width.peak;
    // A slanting stroke is wider when measured straight across the strip.
    float slant = kWithWaves ? length(vec2(1.0, 4.0 * settings.strokeWave / settings.strokeWaveLength)) : 1.0;
    float reach = brushReach(peak * greatestWidth(gesture)) * slant + settings.strokeWave;

    for (int i = 0; i <= spans; ++i) {
        float share = float(i) / float(spans);
        PathPoint point = pathAt(segment[0], share);
        for (float side = -1.0; side <= 1.0; side += 2.0) {
            alongAcrossTau = vec3(share * gesture.total, side * reach, mix(segment[0].range.x, segment[0].range.y, share));
            widthShares = segment[0].width.shares;
            peakAndOpacity = vec2(peak, segment[0].opacity);
            packedGesture = vec4(gesture.total, gesture.middle, gesture.chance);
            gl_Position = clipFromPixel(point.position + side * reach * point.left);
            EmitVertex();
        }
    }
}
