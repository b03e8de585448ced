// Turns the samples that are seen into a hand's line: closes flecks of doubt, drops specks, and wobbles.
#include "brush.glsl"
#include "outline/noise.glsl"
#include "outline/outline.glsl"

layout(local_size_x = kGroupSize) in;

// OutlinePoint in render/passes/outline_pass.cpp. Hidden points have no width.
struct OutlinePoint {
    vec2 position;
    float width;
    float opacity;
    vec2 right;
    float onStreaks;
    float meanOpacity;
};

layout(std430) restrict readonly buffer Weights { float weights[]; };
layout(std430) restrict writeonly buffer Points { OutlinePoint points[]; };

const int kWindow = 8;

struct Run {
    int samples;  // up to the last that is seen
    vec2 weighted;
    bool endsLine;
};

// Follows the line one way, over gaps of up to two samples.
Run followRun(int index, int direction) {
    Run run = Run(0, vec2(0.0), false);
    for (int i = 1; i <= kWindow && i <= run.samples + 3; ++i) {
        float weight = weights[clamp(index + direction * i, 0, sampleCount - 1)];
        run.endsLine = weight < 0.0 && i == run.samples + 1;
        if (weight < 0.0) break;
        if (weight == 0.0) continue;
        run.samples = i;
        run.weighted += float(kWindow + 1 - i) * vec2(weight, 1.0);
    }
    return run;
}

void main() {
    int index = int(gl_GlobalInvocationID.x);
    if (index >= sampleCount) return;
    OutlineSample here = outlineSample(index);
    Run before = followRun(index, -1);
    Run after = followRun(index, 1);
    float own = weights[index];
    bool bridged = own == 0.0 && index > 1 && index + 2 < sampleCount && before.samples > 0 &&
                   after.samples > 0 &&
                   (weights[index - 1] > 0.0 && max(weights[index + 1], weights[index + 2]) > 0.0 ||
                    weights[index + 1] > 0.0 && weights[index - 2] > 0.0);
    vec2 weighted =
        before.weighted + after.weighted + float(kWindow + 1) * (own > 0.0 ? vec2(own, 1.0) : vec2(0.0));

    // A short crease that is seen whole is a corner of the model. Any other short run is a speck.
    bool whole = here.kind != kContour && before.endsLine && after.endsLine;
    float presence = whole ? 1.0 : clamp(float(before.samples + after.samples - 3) / 5.0, 0.0, 1.0);
    float width = own > 0.0 || bridged ? settings.outlineWidth * presence * weighted.x / weighted.y : 0.0;

    vec4 slow = noiseOnModel(here.world, 45.0);
    vec4 quick = noiseOnModel(here.world.yzx, 13.0);
    vec2 right = rightOf(index);
    width *= max(1.0 + settings.strokePressure * (0.8 * slow.z + 0.3 * quick.z), 0.2);
    // Square caps, so that lines which meet at a corner fill it.
    float cap = float(after.endsLine && after.samples == 0) - float(before.endsLine && before.samples == 0);
    vec2 position = here.pixel + settings.outlineWobble * (0.8 * slow.xy + 0.2 * quick.xy) +
                    0.35 * cap * width * vec2(-right.y, right.x);

    float opacity = pow(settings.strokeOpacity, 0.3);
    points[index] = OutlinePoint(position, width, opacity, right, 0.25 * slow.w, opacity * brushOpacity());
}
