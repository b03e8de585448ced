// Fit: turns one stroke's sums into a cubic, and emits its visible segments.
//
// The visibility cubic finds only wide gaps, and the samples tell a cut only to within their spacing. So the
// curve is also followed through the depth buffer, which shows every occluder at full resolution.
#include "frame.glsl"
#include "hash.glsl"
#include "regression.glsl"
#include "segment.glsl"
#include "stroke_frame.glsl"
#include "visibility.glsl"

const int kMostSegments = 4;

layout(points) in;
layout(points, max_vertices = kMostSegments) out;

layout(binding = 4) uniform usamplerBuffer slotKeys;
layout(binding = 5) uniform usamplerBuffer fragmentExtras;
layout(binding = 8) uniform sampler2D sums[7];

layout(location = 0) flat in uint slot[];

layout(location = 0) out vec4 segmentX;
layout(location = 1) out vec4 segmentY;
layout(location = 2) out vec4 segmentWidth;
layout(location = 3) out vec4 segmentRangeAndOpacity;
layout(location = 4) flat out uvec4 segmentKey;

// In pixels: how far the fitted depth may miss the surface, which is steep near outlines.
const float kDepthTolerance = 10.0;
// A gap of a third of the stroke brings the visibility cubic this low; thinning by foreshortening does not.
const float kLeastVisibility = 0.25;

struct Fit {
    mat3x4 curve;  // x, y and depth
    vec4 visibility;
    uint tag;
} fit;

const int kVisible = 0, kOffSurface = 1, kOccluded = 2, kOffPicture = 3, kUnsampled = 4;

int sightAt(float tau) {
    vec4 basis = basisAt(tau);
    vec3 point = basis * fit.curve;
    ivec2 pixel = clamp(ivec2(point.xy), ivec2(0), ivec2(frame.size) - 1);
    float behind = point.z - texelFetch(visibleDepth, pixel, 0).r;
    // The constant allows for the depth buffer's own precision, which shows under great zoom.
    float tolerance = kDepthTolerance / frame.pixelsPerDepth + 1e-5;

    if (point.xy != clamp(point.xy, vec2(0.0), frame.size)) return kOffPicture;
    if (behind > tolerance) return kOccluded;
    if (behind < -tolerance || texelFetch(visibleTriangles, pixel, 0).y != fit.tag) return kOffSurface;
    return abs(tau) < 0.6 && dot(basis, fit.visibility) < kLeastVisibility ? kUnsampled : kVisible;
}

// Pixels per unit of tau.
float speedAt(float tau) {
    return length((slopeBasisAt(tau) * fit.curve).xy);
}

// Where a run that is visible at `inside` ends on the way to `outside`, with the style's overshoot.
// `limit` is as far as the stroke is known to go.
float cutBetween(float inside, float outside, float limit, float chance) {
    int cause = sightAt(outside);
    for (int i = 0; i < 3; ++i) {
        float middle = 0.5 * (inside + outside);
        if (sightAt(middle) == kVisible) inside = middle; else outside = middle;
    }
    // Running on past the picture's edge keeps tapers from lining up along it.
    float overshoot = cause == kOffPicture ? 100.0 : cause == kOffSurface ? settings.strokeOvershoot * chance * chance : 0.0;
    return inside + sign(outside - inside) * min(overshoot / max(speedAt(inside), 0.5), abs(limit - inside));
}

// Each column is a visible run: the last hidden tau before it, its first and last visible tau, and the first
// hidden tau after it. Where nothing cuts the run, the hidden value repeats the visible one.
int findVisibleRuns(vec2 reach, out mat4 runs) {
    float slowest = 0.5 * max(speedAt(0.0), 0.5 * (speedAt(-1.0) + speedAt(1.0))) + 0.01;
    float shortestStep = (reach.y - reach.x) / 1000.0;
    runs = mat4(0.0);
    int count = 0;
    vec4 run = vec4(0.0);
    bool inRun = false;
    for (float tau = reach.x, last = tau; count < kMostSegments;) {
        bool visible = sightAt(tau) == kVisible;
        bool finished = !(tau < reach.y);
        if (visible) run = vec4(inRun ? run.xy : vec2(last, tau), tau, tau);
        if (inRun && !visible) run.w = tau;
        // A run that holds no sample lies beyond an occluder, where the stroke may not reach at all.
        bool closes = visible ? finished : inRun;
        if (closes && run.y < 1.0 && run.z > -1.0) runs[count++] = run;
        if (finished) break;
        inRun = visible;
        last = tau;
        tau = min(tau + max(0.9 / max(speedAt(tau), slowest), shortestStep), reach.y);
    }
    return count;
}

void main() {
    ivec2 texel = texelOf(slot[0], textureSize(sums[0], 0).x);
    vec4 low = texelFetch(sums[0], texel, 0);
    vec4 high = texelFetch(sums[1], texel, 0);
    mat4 means = mat4(texelFetch(sums[2], texel, 0), texelFetch(sums[3], texel, 0), texelFetch(sums[4], texel, 0),
                      texelFetch(sums[5], texel, 0)) / low.x;
    vec2 reach = vec2(-1.0, 1.0) * max(texelFetch(sums[6], texel, 0).xy, 1.0);
    uvec4 keyAndOwner = texelFetch(slotKeys, int(slot[0]));

    // Dense fragments are many, but say no more about the curve than those of a grid would.
    mat4 plain = normalMatrix(low, high.xyz);
    mat4 a = stiffened(plain, settings.gatherMode == kGatherModeDense ? low.x / 4.0 : low.x);
    for (int axis = 0; axis < 3; ++axis) fit.curve[axis] = fitCubic(a, means[axis]);
    vec4 width = fitCubic(stiffened(plain, 1.8), means[3]);
    fit.visibility = fitVisibility(plain, low);
    fit.tag = texelFetch(fragmentExtras, int(keyAndOwner.w)).w;

    // A curve that misses its samples by pixels is a loop through a gap. It fades rather than blinks out.
    float squaredMiss = high.w / low.x - dot(fit.curve[0], means[0]) - dot(fit.curve[1], means[1]);
    float opacity = 1.0 - smoothstep(9.0, 25.0, squaredMiss - settings.strokeWidth * settings.strokeWidth / 12.0);
    if (!(opacity > 0.0)) return;

    vec3 origin = strokeFrameOf(slot[0]).origin;
    fit.curve[2] /= frame.pixelsPerDepth;
    for (int axis = 0; axis < 3; ++axis) fit.curve[axis].x += origin[axis];

    vec4 chance = random4(hash(keyAndOwner.xyz));
    mat4 runs;
    int runCount = findVisibleRuns(reach, runs);
    for (int i = 0; i < runCount; ++i) {
        vec4 run = runs[i];
        vec2 range = vec2(run.x < run.y ? cutBetween(run.y, run.x, reach.x, chance.x) : -1.0,
                          run.z < run.w ? cutBetween(run.z, run.w, reach.y, chance.y) : 1.0);
        if ((range.y - range.x) * speedAt(0.5 * (range.x + range.y)) < 0.5) continue;
        segmentX = fit.curve[0];
        segmentY = fit.curve[1];
        segmentWidth = width;
        segmentRangeAndOpacity = vec4(range, opacity, 0.0);
        segmentKey = uvec4(keyAndOwner.xyz, 0u);
        EmitVertex();
    }
}
