// The debug views that paint the surface: tone, level of detail, charts and direction field.
#include "debug/debug.glsl"
#include "stroke_density.glsl"
#include "surface_varyings.glsl"

layout(location = 0) out vec4 color;

void main() {
    SurfacePoint point = rasterisedPoint();
    float tone = toneAt(point);
    float relief = 0.6 + 0.4 * abs(dot(point.normal, normalize(towardsEye(point.position))));
    vec2 direction = frame.layerDirections[0].xy;
    vec2 onLayer = vec2(dot(point.uv, direction), dot(point.uv, vec2(-direction.y, direction.x)));
    float pixelsPerUnit = frame.orbits > 0.0 ? frame.pixelsPerUnit : pixelsPerUnitAt(point.position);
    vec2 lines = onLayer * exp2(round(log2(pixelsPerUnit / 16.0)));
    vec2 onLine = clamp(1.0 - abs(fract(lines) - 0.5) / (fwidth(lines) * frame.scale), 0.0, 1.0);

    vec3 paint = vec3(1.0 - tone);
    if (settings.debugView == kDebugViewLevel) {
        ToneBudget budget = budgetAt(point, max(tone, 0.01));
        float level = densityOf(takeLayer(budget, direction)).level;
        paint = mix(colorOf(uint(int(floor(level)) + 64)), vec3(1.0), 0.6 * fract(level));
    } else if (settings.debugView == kDebugViewCharts) {
        // Laps show as the pale zones where a chart has less than all of the tone.
        paint = relief * mix(vec3(1.0), colorOf(chart + 1u), point.weight) *
                (1.0 - 0.25 * max(onLine.x, onLine.y));
    } else if (settings.debugView == kDebugViewField) {
        paint = relief * mix(0.7 + 0.3 * abs(normalize(mat2x3(point.alongU, point.alongV) * direction)),
                             vec3(0.0), onLine.y);
    }
    color = vec4(paint, 1.0);
}
