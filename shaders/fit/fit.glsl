// Fit: turns one stroke's sums into a cubic, and emits its visible segments.
#include "hash.glsl"
#include "ink.glsl"
#include "fit/regression.glsl"
#include "fit/visible_runs.glsl"
#include "fit/stroke_sums.glsl"

// In pixels: how far the fitted depth may miss the surface, which is steep near outlines.
const float kDepthTolerance = 10.0;
// In pixels: how far past its samples a stroke looks for the edge that cut it.
const float kLongestReach = 4.0;

// In pixels: a curve that misses its samples by the first starts to fade, and by the second it is gone.
const vec2 kFadingMiss = vec2(3.0, 5.0);
// Of a dense stroke's fragments, one in so many says something new about its curve.
const float kDenseRedundancy = 4.0;
// A segment shorter than this share of a whole short stroke is left out.
const float kLeastFullness = 0.15;

// A crumb of a stroke, as where one grazes an outline, is under the first share of stroke.min_length, and has
// less ink than the second share of a stroke that long.
const vec2 kCrumb = vec2(0.6, 0.09);

// A dot shrinks if its samples add up to less than this share of it, as at the rim of a face.
const float kLeastDotShare = 0.62;
// As a share of the usual area.
const float kSmallestDot = 0.01;

// The including shader stores it.
void emitSegment(Segment segment);

// Misplaces, turns and bows the stroke as a hand would, and gives about the most pixels that it has moved.
// This comes before the stroke is cut, so it never carries ink over an occluder.
float drawByHand(vec2 ruler, vec4 chance) {
    float halfLength = 0.5 * look.hatchLength;
    vec2 shift = look.strokeJitter * chance.xy;
    float turn = tan(radians(look.strokeAngleJitter)) * chance.z * halfLength;
    float bow = 0.25 * look.strokeBend * chance.w * halfLength;

    vec2 u = ruler / halfLength;
    vec4 sideways = vec4(shift.x + turn * u.x + bow * (u.x * u.x - 1.0 / 3.0), (turn + 2.0 * bow * u.x) * u.y,
                         bow * u.y * u.y, 0.0);
    vec2 ahead = normalize(vec2(fit.curve[0].y, fit.curve[1].y) + 1e-9);
    fit.curve[0] += vec4(shift.y * ahead.x, vec3(0.0)) - ahead.y * sideways;
    fit.curve[1] += vec4(shift.y * ahead.y, vec3(0.0)) + ahead.x * sideways;
    return length(shift) + abs(turn) + abs(bow);
}

// Two parabolas, within 0.06 of the sine of so many turns.
vec4 roughSine(vec4 turns) {
    vec4 x = 1.0 - 2.0 * fract(turns);
    return 4.0 * x * (1.0 - abs(x));
}

// A pen lands hard and lifts gradually, with a tremor on top.
mat3x4 pressed(mat3x4 widths, vec2 ruler, vec2 chance) {
    for (int i = 0; i < 3; ++i) {
        vec4 fromMiddle = (ruler.x + ruler.y * kKnots[i]) / look.hatchLength;
        vec4 lifting = clamp(-1.4 * fromMiddle, -0.6, 0.6);
        vec4 tremor = 0.35 * roughSine((1.0 + chance.x) * fromMiddle + chance.y);
        widths[i] *= 1.0 + look.strokePressure * (lifting + tremor);
    }
    return widths;
}

// What to add to the curve to carry its `end` over an outline, with its other end held. Following the curve
// further would not do: at a smooth outline it turns back with the surface.
mat2x4 overshootOf(float held, float end, float chance) {
    vec3 tip = basisAt(end) * fit.curve;
    vec2 chord = tip.xy - (basisAt(mix(end, held, 0.6)) * fit.curve).xy;
    vec2 ahead = normalize(chord + 1e-9);
    // Several looks ahead, so that the overshoot grows as the end nears the outline.
    float nearness = 0.0;
    for (float pixels = 1.5; pixels < 8.0; pixels += 1.5)
        nearness += float(isOverOutline(tip + vec3(pixels * ahead, 0.0))) / 5.0;

    float pixels = min(look.strokeOvershoot * nearness * chance, length(chord));
    return outerProduct(vec4(held * held, -2.0 * held, 1.0, 0.0) / ((end - held) * (end - held)),
                        pixels * ahead);
}

// A dot is the mean of its samples, and a level segment that holds it.
void fitDot(StrokeFrame stroke, Sums sums, uvec4 identity, uint nib) {
    vec3 mean = vec3(sums.values[0].x, sums.values[1].x, sums.values[2].x) / sums.low.x;
    mean = stroke.origin + mean * vec3(1.0, 1.0, depthPerPixelAt(stroke.origin.z));
    fit.visibility = vec4(1.0, 0.0, 0.0, 0.0);
    fit.tolerance = kDepthTolerance * depthPerPixelAt(mean.z) + 4.0 * roundingOf(mean.z);
    // It shrinks as it passes behind an edge, rather than blink out.
    float seen = 0.0;
    for (int tap = 0; tap < 4; ++tap) {
        vec3 place = mean + vec3(vec2(tap & 1, tap >> 1) - 0.5, 0.0);
        fit.curve = mat3x4(place.x, vec3(0.0), place.y, vec3(0.0), place.z, vec3(0.0));
        seen += 0.25 * float(visibilityAt(0.0) == kVisible);
    }
    vec4 chance = random4(hash(identity.xyz) + 2u);
    float area = seen * sums.values[3].x / max(sums.low.x, kLeastDotShare) *
                 (1.0 + 1.8 * look.strokeWidthVariation * (chance.z - 0.5));
    if (!(area > kSmallestDot)) return;
    float radius = 0.5 * look.strokeWidth * sqrt(area) + 1.0;
    mat2x4 curve = mat2x4(mean.x, radius, 0.0, 0.0, mean.y, vec3(0.0));
    emitSegment(Segment(curve, Profile(uvec3(kNone), sqrt(area)), vec2(-1.0, 1.0), vec2(0.0, radius),
                        identity.xyz, look.strokeOpacity, nib));
}

void fitStroke(StrokeFrame stroke, Sums sums, mat3x4 widths, uvec4 identity, uint nib) {
    takeLook(lookOfNib(nib));
    fit.tag = identity.w;
    fit.onPlane = liesOn(identity.xyz, kFlatChart);
    bool isRuled = kWithSection && liesOn(identity.xyz, kRuledChart);
    if (stipples() && !isRuled) {
        fitDot(stroke, sums, identity, nib);
        return;
    }

    // Dense fragments are many, but say no more about the curve than those of a grid would.
    mat4 means = sums.values / sums.low.x;
    mat4 plain = normalMatrix(sums.low, sums.high.xyz);
    mat4 a = stiffened(plain, kWithDenseSamples ? sums.low.x / kDenseRedundancy : sums.low.x);
    for (int axis = 0; axis < 3; ++axis) fit.curve[axis] = fitCubic(a, means[axis]);
    fit.visibility = fitVisibility(plain, sums.low);
    // A ruled line runs on past a hole in its cap, which the depth buffer shows.
    if (isRuled) fit.visibility = vec4(1.0, 0.0, 0.0, 0.0);

    // A curve that misses its samples by pixels is a loop through a gap. It fades rather than blinks out.
    float squaredMiss = sums.high.w / sums.low.x - dot(fit.curve[0], means[0]) - dot(fit.curve[1], means[1]);
    vec2 fading = kFadingMiss * kFadingMiss;
    // Dense samples spread evenly across the stroke, with a variance of a twelfth of its squared width.
    float opacity = 1.0 - smoothstep(fading.x, fading.y,
                                     squaredMiss - look.strokeWidth * look.strokeWidth / 12.0);
    if (!(opacity > 0.0)) return;

    fit.curve[2] *= depthPerPixelAt(stroke.origin.z);
    for (int axis = 0; axis < 3; ++axis) fit.curve[axis].x += stroke.origin[axis];
    // Simpson's rule.
    float speed = (speedAt(-1.0) + 4.0 * speedAt(0.0) + speedAt(1.0)) / 6.0;
    float ofLeastLength = 2.0 * speed / min(look.strokeMinLength, 0.4 * look.hatchLength);
    // It thins away first, or it would blink.
    vec2 ofCrumb = ofLeastLength * vec2(1.0, peakOf(widths)) / kCrumb;
    float grown = smoothstep(1.0, 1.7, max(ofCrumb.x, ofCrumb.y));
    if (grown == 0.0) return;
    vec2 ruler = speed * vec2(stroke.middleT / stroke.halfRangeT, 1.0);

    uint seed = hash(identity.xyz);
    float moved = isRuled ? 0.0 : drawByHand(ruler, 2.0 * random4(seed + 1u) - 1.0);
    float depth = fit.curve[2].x;
    fit.tolerance = (kDepthTolerance + 1.5 * moved) * depthPerPixelAt(depth) + 4.0 * roundingOf(depth);
    vec4 chance = isRuled ? vec4(0.0, 0.0, 0.5, 0.5) : random4(seed + 2u);
    Profile width = profileOf(pressed(widths, ruler, random4(seed).xy));
    if (isRuled) width = Profile(uvec3(kNone), peakOf(widths));
    width.peak *= grown * (1.0 + 1.2 * look.strokeWidthVariation * (chance.z - 0.5));
    opacity *= pow(look.strokeOpacity, 1.0 + 1.5 * look.strokePressure * (chance.w - 0.5));

    // The floor on the speed keeps a curve that slows at its end from reaching far in tau.
    vec2 reach =
        vec2(-1.0, 1.0) *
        min(max(sums.reach, 1.0), 1.0 + kLongestReach / max(vec2(speedAt(-1.0), speedAt(1.0)), 0.7 * speed));
    if (fit.tag == kAcrossClutter) reach = vec2(-1.0, 1.0);
    mat4 runs;
    int runCount = findVisibleRuns(reach, runs);
    int i = 0;
    if (runCount > 0) do {
        vec4 run = runs[i];
        // Gaps differ a little, or their ends would line up as a second outline.
        vec2 gap = look.strokeGap * (0.7 + 0.6 * chance.xy);
        vec2 range = vec2(run.x < run.y ? cutBetween(run.y, run.x, -sums.reach.x, gap.x) : -1.0,
                          run.z < run.w ? cutBetween(run.z, run.w, sums.reach.y, gap.y) : 1.0);
        // What an edge cuts very short thins away, rather than stand as a dot or blink out.
        float fullness =
            min((range.y - range.x) * speed / max(0.3 * look.strokeMinLength, 4.0 * look.strokeWidth),
                1.0);
        if (fullness > kLeastFullness) {
            mat2x4 curve = mat2x4(fit.curve);
            if (kWithOvershoot)
                curve += overshootOf(range.y, range.x, chance.x) + overshootOf(range.x, range.y, chance.y);
            float faded = opacity * min(3.0 * fullness - 3.0 * kLeastFullness, 1.0);
            emitSegment(Segment(curve, Profile(width.shares, width.peak * fullness), range, ruler,
                                identity.xyz, faded, nib));
        }
    } while (++i < runCount);
}
