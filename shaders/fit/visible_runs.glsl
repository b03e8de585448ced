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
    ivec2 pixel = clamp(ivec2(point.xy), ivec2(0), ivec2(frame.size) - 1);
    float depth = depthAt(pixel);
    float behind = point.z - depth;

    if (point.xy != clamp(point.xy, vec2(0.0), frame.size)) return kOffPicture;
    if (fit.tag == kAcrossClutter) return isEmpty(depth) ? kOffSurface : kVisible;
    if (!showsRegion(pixel, depth, fit.tag)) return behind > fit.tolerance ? kOccluded : kOffSurface;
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
    ivec2 pixel = clamp(ivec2(point.xy), ivec2(0), ivec2(frame.size) - 1);
    float depth = depthAt(pixel);
    if (fit.tag == kAcrossClutter) return isEmpty(depth);
    if (fit.onPlane && showsRegion(pixel, depth, fit.tag)) return false;
    // On its own region only a deep step is an outline; on another, anything that is not clearly nearer.
    return (point.z - depth) / fit.tolerance < (showsRegion(pixel, depth, fit.tag) ? -5.0 : 0.7);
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

// Each column is a visible run: the last hidden tau before it, its first and last visible tau, and the first
// hidden tau after it. Where nothing cuts the run, the hidden value repeats the visible one.
int findVisibleRuns(vec2 reach, out mat4 runs) {
    float fastest = max(speedAt(0.0), max(speedAt(-1.0), speedAt(1.0))) + 0.01;
    float stride = max(kMarchStep / fastest, (reach.y - reach.x) / kMostSteps);
    runs = mat4(0.0);
    int count = 0;
    vec4 run = vec4(0.0);
    bool inRun = false;
    for (float tau = reach.x, last = tau; count < kMostSegments;) {
        bool visible = visibilityAt(tau) == kVisible;
        bool finished = !(tau < reach.y);
        if (visible) run = vec4(inRun ? run.xy : vec2(last, tau), tau, tau);
        if (inRun && !visible) run.w = tau;
        // A run that holds no sample lies beyond an occluder, where the stroke may not reach at all.
        bool closes = visible ? finished : inRun;
        if (closes && run.y < 1.0 && run.z > -1.0) runs[count++] = run;
        if (finished) break;
        inRun = visible;
        last = tau;
        tau = min(tau + stride, reach.y);
    }
    return count;
}
