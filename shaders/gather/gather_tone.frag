// Lights each sample once, for all the charts that lie under it.
#include "gather/clutter.glsl"
#include "tone.glsl"
#include "visible_surface.glsl"

layout(early_fragment_tests) in;
layout(location = 0) out vec4 tonesAndClutter;

void main() {
    vec2 pixel = pixelOfSample();
    uvec2 seen = seenAt(pixel);
    tonesAndClutter = vec4(0.0);
    // A masked sample may still run, as the helper of one beside it.
    if (isEmpty(depthAt(pixel))) return;
    SurfaceTriangle triangle = fetchTriangle(seen.x, fetchInstance(seen.y));
    takeLook(lookOf(triangle.member));
    if (!look.hatchEnabled) return;

    Barycentrics at = barycentricsAt(triangle, pixel);
    SurfacePoint point = pointOn(triangle, at.weights);
    Environment near = environmentOf(point);
    tonesAndClutter = vec4(signedToneAt(point, near),
                           signedToneAt(pointOn(triangle, at.weights + kProbe * at.perPixel[0]), near),
                           signedToneAt(pointOn(triangle, at.weights + kProbe * at.perPixel[1]), near),
                           kWithDenseSamples || isCap(point.flags) ? 0.0 : clutterOfSample());
}
