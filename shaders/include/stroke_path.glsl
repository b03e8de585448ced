// The curve that a segment is drawn along. The picture and the exported strokes both come from here.
#include "frame.glsl"
#include "segment.glsl"

struct PathPoint {
    vec2 position;
    vec2 left;
    float width;  // before the gesture
};

// In pixels of the final picture: how far a chord may leave the curve.
const float kFlatness = 0.15;

// How many chords keep both edges of the stroke within that.
float spansFor(Segment segment) {
    vec2 held = clamp(segment.range, -1.0, 1.0);
    mat3x4 shape = mat3x4(segment.curve[0], segment.curve[1], 0.5 * settings.strokeWidth * segment.width);
    float bend = max(length(vec4(0.0, 0.0, 2.0, 6.0 * held.x) * shape), length(vec4(0.0, 0.0, 2.0, 6.0 * held.y) * shape));
    return ceil((segment.range.y - segment.range.x) * sqrt(bend * frame.scale / (8.0 * kFlatness)));
}

// `share` runs from 0 to 1 along the segment.
PathPoint pathAt(Segment segment, float share) {
    float tau = mix(segment.range.x, segment.range.y, share);
    vec2 tangent = slopeBasisAt(tau) * segment.curve;
    float width = max(dot(basisAt(clamp(tau, -1.0, 1.0)), segment.width), 0.05);
    return PathPoint(basisAt(tau) * segment.curve, vec2(-tangent.y, tangent.x) * inversesqrt(dot(tangent, tangent) + 1e-12),
                     settings.strokeWidth * width);
}
