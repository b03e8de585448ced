// Decides which samples of the outlines are seen, and how heavy a line each deserves.
#include "outline/outline.glsl"
#include "visible_surface.glsl"

layout(local_size_x = kGroupSize) in;

// As shares of outline.width; 0 where hidden, and negative in the gaps between lines.
layout(std430) restrict writeonly buffer Weights { float weights[]; };

// In pixels of depth.
const float kTolerance = 2.0;
const float kFullStep = 90.0;  // a step this deep gets the silhouette's weight
const float kNothing = 1e9;
// In model radii: smoothing can sink a fold this far into the surface.
const float kFoldSlack = 0.004;

// What is seen just beside a sample.
struct Beside {
    float step;       // how far behind the sample it lies
    float planeStep;  // the same for its plane, carried on to the sample
    vec3 normal;
};

Beside lookBeside(OutlineSample here, vec2 offset) {
    ivec2 pixel = clamp(ivec2(floor(here.pixel + offset)), ivec2(0), ivec2(frame.size) - 1);
    float depth = depthAt(pixel);
    if (isEmpty(depth)) return Beside(kNothing, kNothing, vec3(0.0));
    uvec2 seen = texelFetch(visibleTriangles, pixel, 0).xy;
    SurfaceTriangle triangle = fetchTriangle(seen.x, fetchInstance(seen.y));
    if (isGround(triangle.flags)) return Beside(kNothing, kNothing, vec3(0.0));

    // The constant allows for the depth buffer's own precision, which shows under great zoom.
    vec2 depths = vec2(depth, barycentricsAt(triangle, here.pixel).depth);
    vec2 steps = (depths - here.depth + 1e-6) * frame.pixelsPerDepth;
    return Beside(steps.x, steps.y, triangle.normals[0]);
}

float weightOf(OutlineSample here, vec2 right) {
    // A contour may lie a little inside the silhouette, so both of its looks go outwards.
    bool isContour = here.kind == kContour;
    Beside first = lookBeside(here, right * (isContour ? 1.1 : 0.9));
    Beside second = lookBeside(here, right * (isContour ? 2.4 : -0.9));
    vec2 steps = isContour ? vec2(first.step, second.step) : vec2(first.planeStep, second.planeStep);
    float deepest = max(steps.x, steps.y);
    if (here.kind == kFold) {
        // Both sides must see it, or it would double the contour that hides one of them.
        bool seen = min(steps.x, steps.y) > -kTolerance - kFoldSlack * frame.pixelsPerUnit;
        return seen && deepest < kFullStep ? here.weight * settings.outlineFoldWidth : 0.0;
    }
    if (!(deepest > -kTolerance)) return 0.0;

    // Where a model's pieces merely abut, there is no edge to see.
    bool flush = max(abs(steps.x), abs(steps.y)) < 1.0 && dot(first.normal, second.normal) > 0.94;
    if (here.kind == kBorder && flush) return 0.0;

    float weight = mix(settings.outlineCreaseWidth, 1.0, smoothstep(0.0, kFullStep, deepest));
    if (isContour) weight *= mix(0.25, 1.0, smoothstep(0.0, 14.0, deepest));
    vec2 outwards = isContour || steps.x > steps.y ? right : -right;
    float lit =
        dot(outwards, frame.lightOnScreen) * smoothstep(2.0, 20.0, deepest) * (1.0 - 2.0 * frame.inkIsLight);
    return here.weight * weight * (1.0 - 0.9 * settings.outlineShading * lit);
}

void main() {
    int index = int(gl_GlobalInvocationID.x);
    if (index >= sampleCount) return;
    OutlineSample here = outlineSample(index);
    weights[index] = here.kind == kGap ? -1.0 : weightOf(here, rightOf(index));
}
