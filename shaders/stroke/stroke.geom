// Extrude: turns a segment into a triangle strip that is wide enough for all its ink. The strip follows the
// curve only roughly, since thin triangles are dear. stroke.frag bows the ink back onto it.
#include "bow.glsl"
#include "brush.glsl"
#include "stroke/gesture.glsl"
#include "stroke/stroke_path.glsl"

const int kMostSpans = 15;
// In pixels: how far a span's chord may leave the curve.
const float kFlatness = 1.0;
// In radians. The rungs of a span that turns further are too far from parallel to measure widths on.
const float kMostTurn = 0.5;

layout(points) in;
layout(triangle_strip, max_vertices = 2 * (kMostSpans + 1)) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) noperspective out vec4 alongAcrossKnotRung;
layout(location = 1) flat out uvec4 widthSharesAndBow;
layout(location = 2) flat out vec4 peakOpacityTaper;
layout(location = 3) flat out vec4 packedGesture;
layout(location = 4) flat out uint nib;

void main() {
    takeLook(lookOfNib(segment[0].nib));
    PathPoint point = pathAt(segment[0], 0.0);
    float turn = distance(point.left, pathAt(segment[0], 1.0).left);
    int spans =
        clamp(int(max(spansFor(segment[0], kFlatness * inversesqrt(frame.scale)), ceil(turn / kMostTurn))), 1,
              kMostSpans);
    Gesture gesture = gestureOf(segment[0]);
    Taper taper = taperOf(gesture);
    float peak = look.strokeWidth * segment[0].width.peak * taper.swell;
    // A slanting stroke is wider when measured straight across the strip.
    float slant = kWithWaves ? length(vec2(1.0, 4.0 * look.strokeWave / look.strokeWavelength)) : 1.0;
    float reach = brushReach(peak) * slant + look.strokeWave;
    if (isDot(gesture)) reach = 0.5 * gesture.total;

    vec2 bow = vec2(0.0);
    int i = 0;
    do {
        float share = float(i) / float(spans);
        PathPoint next = pathAt(segment[0], min(float(i + 1) / float(spans), 1.0));
        // The limit is for cusps, where the normal swings round.
        vec2 nextBow = clamp(bowOf(next.position - point.position, point.left, next.left), -6.0 * kFlatness,
                             6.0 * kFlatness);
        for (float side = -1.0; side <= 1.0; side += 2.0) {
            float across = side * (reach + max(bulgeOf(side * bow), bulgeOf(side * nextBow)));
            float knot = knotAt(mix(segment[0].range.x, segment[0].range.y, share));
            alongAcrossKnotRung = vec4((share - 0.5) * gesture.total, across, knot, i);
            // Flat outputs come from a triangle's last vertex, so this is the bow of the span that ends here.
            widthSharesAndBow = uvec4(segment[0].width.shares, packHalf2x16(bow));
            peakOpacityTaper = vec4(peak, segment[0].opacity, taper.slopeAndOffset);
            if (kWithInks || kWithParts) nib = segment[0].nib;
            if (kInksByGesture) packedGesture = packGesture(gesture);
            gl_Position = clipFromPixel(point.position + across * point.left);
            EmitVertex();
        }
        point = next;
        bow = nextBow;
    } while (++i <= spans);
}
