// What the hand does along a stroke: it lands, presses, swings and lifts.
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

// Two parabolas, within 0.06 of the sine of so many turns.
float roughSine(float turns) {
    float x = 1.0 - 2.0 * fract(turns);
    return 4.0 * x * (1.0 - abs(x));
}

// A pen lands hard and lifts gradually, with a tremor on top.
float pressureAt(Gesture gesture, float along) {
    float fromMiddle = (along - gesture.middle) / look.hatchLength;
    float lifting = clamp(-1.4 * fromMiddle, -0.6, 0.6);
    return 1.0 + look.strokePressure *
                     (lifting + 0.35 * roughSine((1.0 + gesture.chance.x) * fromMiddle + gesture.chance.y));
}

// A factor with a mean of about 1. A brush image has a taper of its own.
float widthAt(Gesture gesture, float along) {
    if (gesture.isRuled) return 1.0;
    return (kWithBrushImage ? 1.0 : taperProfile(along, gesture.total, look.strokeTaper)) *
           (kWithPressure ? pressureAt(gesture, along) : 1.0);
}

// 0.95 is the most that the lifting and the tremor of pressureAt add up to.
float greatestWidth(Gesture gesture) {
    return taperProfile(0.5 * gesture.total, gesture.total, look.strokeTaper) *
           (1.0 + 0.95 * look.strokePressure);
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
