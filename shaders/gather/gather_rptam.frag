// Gathers the strokes of RPTAM, and notes the tone that it leaves to gather_clutter.frag.
#include "gather/clutter.glsl"
#include "gather/gather.glsl"
#include "gather/marks.glsl"

layout(location = 0) out uvec4 leftOver;

float clutter;

ToneBudget budgetOn(SurfaceTriangle triangle, vec3 weights, Environment near) {
    SurfacePoint point = pointOn(triangle, weights);
    point.weight *= 1.0 - clutter;
    return budgetAt(point, signedToneAt(point, near));
}

void gatherChart(SurfaceTriangle triangle, Barycentrics at, mat2 uvFromPixel) {
    SurfacePoint point = pointOn(triangle, at.weights);
    choosePen(here.pixel, point.flags);
    if (isRuled) clutter = 0.0;
    Environment near = environmentOf(point);
    float tone = signedToneAt(point, near);
    leftOver = packLeftOver(LeftOver(point.position, tone, clutter));
    if (clutter == 1.0) return;

    point.weight *= 1.0 - clutter;
    gatherMarks(point.uv, uvFromPixel, budgetAt(point, tone),
                budgetOn(triangle, at.weights + kProbe * at.perPixel[0], near),
                budgetOn(triangle, at.weights + kProbe * at.perPixel[1], near));
}

void main() {
    leftOver = uvec4(0u);
    clutter = kWithDenseSamples ? 0.0 : clutterOfSample();
    gatherCharts();
}
