// Finds the stretches of a fitted stroke that can be seen.
//
// The visibility cubic finds only wide gaps, and the samples tell a cut only to within their spacing. So the
// curve is also followed through the depth buffer, which shows every occluder at full resolution.
#include "fragment.glsl"
#include "frame.glsl"
#include "segment.glsl"
#include "visibility.glsl"

// A wide gap brings the visibility cubic this low. Thinning by foreshortening does not, though it leaves
// sparse samples with less weight than dense ones.
const float kLeastVisibility = kWithDenseSamples ? 0.25 : 0.15;

// Nearer to the ends than this tau, the visibility cubic swings and says nothing.
const float kVisibilityReach = 0.6;

// In pixels: just under one, so that the march misses no occluder.
const float kMarchStep = 0.95;
const float kMostSteps = 1000.0;

struct Fit {
    mat3x4 curve;  // x, y and depth
    vec4 visibility;
    float tolerance;  // how far its depth may miss the surface
    uint tag;
    bool onPlane;
} fit;

const int kVisible = 0, kOffSurface = 1, kOccluded = 2, kOffPicture = 3, kAstray = 4;

int visibilityAt(float tau) {
    vec4 basis = basisAt(tau);
    vec3 point = basis * fit.curve;
    float depth = depthAt(point.xy);
    float behind = point.z - depth;

    if (point.xy != clamp(point.xy, vec2(0.0), frame.size)) return kOffPicture;
    if (fit.tag == kAcrossClutter) return isEmpty(depth) ? kOffSurface : kVisible;
    if (!showsRegion(point.xy, depth, fit.tag)) return behind > fit.tolerance ? kOccluded : kOffSurface;
    // A plane cannot hide itself, and towards its horizon one pixel spans any depth.
    if (fit.onPlane) behind = 0.0;
    if (behind > 2.0 * fit.tolerance) return kOccluded;
    if (behind < -2.0 * fit.tolerance) return kOffSurface;
    bool unsampled = abs(tau) < kVisibilityReach && dot(basis, fit.visibility) < kLeastVisibility;
    return unsampled || abs(behind) > fit.tolerance ? kAstray : kVisible;
}

// Pixels per unit of tau.
float speedAt(float tau) {
    return length((slopeBasisAt(tau) * fit.curve).xy);
}

// Whether a point has left the stroke's region for something that is no nearer.
bool isOverOutline(vec3 point) {
    float depth = depthAt(point.xy);
    if (fit.tag == kAcrossClutter) return isEmpty(depth);
    if (fit.onPlane && showsRegion(point.xy, depth, fit.tag)) return false;
    // On its own region only a deep step is an outline; on another, anything that is not clearly nearer.
    return (point.z - depth) / fit.tolerance < (showsRegion(point.xy, depth, fit.tag) ? -5.0 : 0.7);
}

// Where a run that is visible at `inside` ends on the way to `outside`: `gap` pixels short of an occluder.
// `limit` is as far as the stroke is known to go.
float cutBetween(float inside, float outside, float limit, float gap) {
    int cause = visibilityAt(outside);
    for (int i = 0; i < 3; ++i) {
        float middle = 0.5 * (inside + outside);
        if (visibilityAt(middle) == kVisible) inside = middle; else outside = middle;
    }
    // Past its samples, a stroke goes on only to meet a real edge.
    if (cause == kAstray) return clamp(inside, -1.0, 1.0);
    // Running on past the picture's edge keeps tapers from lining up along it.
    float pixel = 1.0 / max(speedAt(inside), max(0.3 * speedAt(0.0), 0.5));
    float beyond = cause == kOffPicture ? min(look.strokeTaper * pixel, abs(limit - inside))
                   : cause == kOccluded ? -gap * pixel
                                        : 0.0;
    return inside + sign(outside - inside) * beyond;
}

// The steps that a curve is followed in. The last is a short one, and lands on the end.
struct March {
    vec2 reach;
    float stride;
    int steps;
};

float tauOf(March march, int step) {
    return min(march.reach.x + float(max(step, 0)) * march.stride, march.reach.y);
}

// A bit for each of up to 32 steps. About half of the fit's time is spent here, so this loop does no more.
uint visibleSteps(March march, int first) {
    uint visible = 0u;
    int step = first;
    do {
        visible |= uint(visibilityAt(tauOf(march, step)) == kVisible) << (step - first);
    } while (++step < min(first + 32, march.steps));
    return visible;
}

// Each column is a visible run: the last hidden tau before it, its first and last visible tau, and the first
// hidden tau after it. Where nothing cuts the run, the hidden value repeats the visible one.
int findVisibleRuns(vec2 reach, out mat4 runs) {
    float fastest = max(speedAt(0.0), max(speedAt(-1.0), speedAt(1.0))) + 0.01;
    float strides = min((reach.y - reach.x) * fastest / kMarchStep, kMostSteps);
    March march = March(reach, (reach.y - reach.x) / strides, int(ceil(strides)) + 1);
    runs = mat4(0.0);
    int count = 0;
    int runStart = 0;
    uint wasVisible = 0u;
    int first = 0;
    do {
        // Past the last step nothing is visible, which closes the last run.
        uint visible = first < march.steps ? visibleSteps(march, first) : 0u;
        uint changes = visible ^ (visible << 1 | wasVisible);
        if (changes != 0u) do {
            int step = first + findLSB(changes);
            vec4 run = vec4(tauOf(march, runStart - 1), tauOf(march, runStart), tauOf(march, step - 1),
                            tauOf(march, min(step, march.steps - 1)));
            bool closes = (visible >> (step - first) & 1u) == 0u;
            // A run that holds no sample lies beyond an occluder, where the stroke may not reach at all.
            if (closes && run.y < 1.0 && run.z > -1.0 && count < kMostSegments) runs[count++] = run;
            runStart = step;
            changes &= changes - 1u;
        } while (changes != 0u);
        wasVisible = visible >> 31;
        first += 32;
    } while (first <= march.steps);
    return count;
}
