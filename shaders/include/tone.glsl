// The one lighting model of all techniques. Tone is the share of paper under ink.
#include "frame.glsl"
#include "surface_point.glsl"

float toneAt(SurfacePoint point) {
    if (settings.toneConstant >= 0.0) return settings.toneConstant;
    float lit = clamp((dot(point.normal, frame.towardsLight) + 0.25) / 1.25, 0.0, 1.0);
    return settings.toneDarkest * max(0.0, 1.0 - lit / (1.0 - settings.toneHighlight));
}
