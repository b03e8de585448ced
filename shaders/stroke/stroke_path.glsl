// The curve that a segment is drawn along. The picture and the exported strokes both come from here.
#include "frame.glsl"
#include "segment.glsl"

struct PathPoint {
    vec2 position;
    vec2 left;
};

// How many chords stay within `flatness` pixels of the curve.
float spansFor(Segment segment, float flatness) {
    vec2 held = clamp(segment.range, -1.0, 1.0);
    float bend = max(length(vec4(0.0, 0.0, 2.0, 6.0 * held.x) * segment.curve),
                     length(vec4(0.0, 0.0, 2.0, 6.0 * held.y) * segment.curve));
    return ceil((segment.range.y - segment.range.x) * sqrt(bend / (8.0 * flatness)));
}

// `share` runs from 0 to 1 along the segment.
PathPoint pathAt(Segment segment, float share) {
    float tau = mix(segment.range.x, segment.range.y, share);
    vec2 tangent = slopeBasisAt(tau) * segment.curve;
    return PathPoint(basisAt(tau) * segment.curve,
                     vec2(-tangent.y, tangent.x) * inversesqrt(dot(tangent, tangent) + 1e-12));
}
