// What the hand does along a stroke: it lands, swings and lifts.
#include "fragment.glsl"
#include "frame.glsl"
#include "hash.glsl"
#include "ink.glsl"
#include "segment.glsl"

const float kTurn = 6.2831853;

// All in pixels along the segment's ruler, from its start.
struct Gesture {
    float total;
    float middle;  // of the whole stroke
    vec2 chance;
    bool isRuled;  // it has none of the hand's marks
};

Gesture gestureOf(Segment segment) {
    return Gesture((segment.range.y - segment.range.x) * segment.ruler.y,
                   -segment.ruler.x - segment.range.x * segment.ruler.y, random4(hash(segment.key)).xy,
                   kWithSection && liesOn(segment.key, kRuledChart));
}

// A plain pen needs only the widths, and every varying costs.
const bool kInksByGesture = kWithWaves || kWithBrushTexture || kWithBrushImage || kWithDots;

// As one vector, for a flat varying. The length is never negative, which leaves its sign for the flag.
vec4 packGesture(Gesture gesture) {
    return vec4(gesture.isRuled ? -gesture.total : gesture.total, gesture.middle, gesture.chance);
}

Gesture unpackGesture(vec4 bits) {
    return Gesture(abs(bits.x), bits.y, bits.zw, kWithSection && bits.x < 0.0);
}

bool isDot(Gesture gesture) {
    return stipples() && !gesture.isRuled;
}

// A brush image has a taper of its own.
Taper taperOf(Gesture gesture) {
    return kWithBrushImage || gesture.isRuled || isDot(gesture) ? Taper(vec2(0.0), 1.0)
                                                                : taperOf(gesture.total, look.strokeTaper);
}

// How far the stroke swings to its left, and the slope of that.
vec2 swingAt(Gesture gesture, float along) {
    if (!kWithWaves || gesture.isRuled) return vec2(0.0);
    float turns = (along - gesture.middle) / look.strokeWavelength + gesture.chance.x;
    float sawtooth = fract(turns) - 0.5;
    vec2 wave = look.strokeWaveShape == kStrokeWaveShapeZigzag
                    ? vec2(4.0 * abs(sawtooth) - 1.0, sawtooth < 0.0 ? -4.0 : 4.0)
                    : vec2(cos(kTurn * turns), -kTurn * sin(kTurn * turns));
    return look.strokeWave * wave / vec2(1.0, look.strokeWavelength);
}
