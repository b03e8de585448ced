// Gathers the strokes of RPTAM, for the share of the tone that is not left to gather_clutter.frag.
#include "gather/gather.glsl"
#include "gather/marks.glsl"

vec4 tonesAndClutter;

ToneBudget budgetOn(SurfaceTriangle triangle, vec3 weights, float tone) {
    SurfacePoint point = pointOn(triangle, weights);
    point.weight *= 1.0 - tonesAndClutter.w;
    return budgetAt(point, tone);
}

void gatherChart(SurfaceTriangle triangle, Barycentrics at, mat2 uvFromPixel) {
    choosePen(here.pixel, triangle.flags);
    gatherMarks(pointOn(triangle, at.weights).uv, uvFromPixel,
                budgetOn(triangle, at.weights, tonesAndClutter.x),
                budgetOn(triangle, at.weights + kProbe * at.perPixel[0], tonesAndClutter.y),
                budgetOn(triangle, at.weights + kProbe * at.perPixel[1], tonesAndClutter.z));
}

void main() {
    tonesAndClutter = texture(sampleTones, gl_FragCoord.xy);
    if (tonesAndClutter.w < 1.0) gatherCharts();
}
