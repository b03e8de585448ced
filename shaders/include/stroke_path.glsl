// The centre line that is drawn for a segment. The picture and the exported strokes both come from here.
#include "frame.glsl"
#include "segment.glsl"

const int kMostSpans = 24;
// In pixels of the final picture: how far a chord may leave the curve.
const float kFlatness = 0.12;

struct PathPoint {
    vec2 position;
    vec2 direction;
    float width;  // before the taper
};

int spanCountOf(Segment segment) {
    vec2 held = clamp(segment.range, -1.0, 1.0);
    float bend = max(length(vec4(0.0, 0.0, 2.0, 6.0 * held.x) * segment.curve),
                     length(vec4(0.0, 0.0, 2.0, 6.0 * held.y) * segment.curve));
    float spans = (segment.range.y - segment.range.x) * sqrt(bend * frame.scale / (8.0 * kFlatness));
    return clamp(int(ceil(spans)), 2, kMostSpans);
}

// `share` runs from 0 to 1 along the segment.
PathPoint pathAt(Segment segment, float share) {
    float tau = mix(segment.range.x, segment.range.y, share);
    vec2 tangent = slopeBasisAt(tau) * segment.curve;
    float width = max(dot(basisAt(clamp(tau, -1.0, 1.0)), segment.width), 0.4);
    return PathPoint(basisAt(tau) * segment.curve, tangent * inversesqrt(dot(tangent, tangent) + 1e-12),
                     settings.strokeWidth * width);
}

float pathLength(Segment segment, int spans) {
    float total = 0.0;
    vec2 last = pathAt(segment, 0.0).position;
    for (int i = 1; i <= spans; ++i) {
        vec2 next = pathAt(segment, float(i) / float(spans)).position;
        total += distance(last, next);
        last = next;
    }
    return total;
}
