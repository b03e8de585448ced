// Emits points along the centre of the ink that stroke.frag lays, for reading back.
#include "brush.glsl"
#include "stroke/gesture.glsl"
#include "stroke/stroke_path.glsl"

const int kMostSpans = 80;

layout(points) in;
layout(points, max_vertices = kMostSpans + 1) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) out vec4 positionWidthOpacity;
layout(location = 1) flat out uvec4 keyAndIndex;

void main() {
    Gesture gesture = gestureOf(segment[0]);
    float stride = kWithWaves ? min(settings.strokeWavelength / 12.0, 3.0) : 3.0;
    int spans =
        clamp(int(max(spansFor(segment[0], 0.2 / frame.scale), ceil(gesture.total / stride))), 4, kMostSpans);
    for (int i = 0; i <= spans; ++i) {
        float share = float(i) / float(spans);
        PathPoint point = pathAt(segment[0], share);
        float width = settings.strokeWidth * segment[0].width.peak *
                      shareAt(segment[0].width.shares, mix(segment[0].range.x, segment[0].range.y, share));
        positionWidthOpacity =
            vec4(point.position + swingAt(gesture, share * gesture.total).x * point.left,
                 width * widthAt(gesture, share * gesture.total), segment[0].opacity * brushOpacity());
        keyAndIndex = uvec4(segment[0].key, i);
        EmitVertex();
    }
}
