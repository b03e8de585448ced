// Gather: finds the strokes of every chart that lies under a sample of the picture.
#include "gather/pieces.glsl"

// Cosines to the line of sight: from the first, samples count in full; below the second there are none.
const float kFullyFacing = 0.4;
const float kEdgeOn = 0.03;
// A plane does not turn away, so it has samples nearly to its horizon.
const float kPlaneEdgeOn = 0.003;
// Keeps a stroke that lies wholly at an outline from having no weight at all.
const float kLeastTrust = 0.02;
// In pixels of depth. A sample that slides so far down a slope to reach the centre line counts half, since
// the surface bends on the way.
const float kDoubtfulSlide = 3.0;

// The including shader finds the strokes of one chart round `here`, and calls appendPiece for each.
void gatherChart(SurfaceTriangle triangle, Barycentrics at, mat2 uvFromPixel);

void gatherCharts() {
    vec2 pixel = pixelOfSample();
    // A masked sample may still run, as the helper of one beside it.
    if (isEmpty(depthAt(pixel))) return;

    uvec2 seen = seenAt(pixel);
    here.pixel = pixel;
    here.tag = seen.y;
    uint next = seen.x;
    do {
        // Few samples have laps, so the instance is fetched again rather than held in 16 registers.
        SurfaceTriangle triangle = fetchTriangle(next, fetchInstance(here.tag));
        Barycentrics at = barycentricsAt(triangle, here.pixel);
        mat2 uvFromPixel = uvPerPixel(triangle, at);
        vec2 slope = at.depthPerPixel / depthPerPixelAt(at.depth);
        float facing = inversesqrt(1.0 + dot(slope, slope));
        bool bends = !isFlat(triangle.flags);
        here.depth = at.depth;
        here.depthPerPixel = at.depthPerPixel;
        here.trust = bends ? max(smoothstep(0.0, kFullyFacing, facing), kLeastTrust) : 1.0;
        here.doubt = bends ? dot(slope, slope) / (kDoubtfulSlide * kDoubtfulSlide) : 0.0;
        vec3 steepness = at.perPixel[0] * at.perPixel[0] + at.perPixel[1] * at.perPixel[1];
        here.facetPixels = inversesqrt(max(max(steepness.x, steepness.y), steepness.z));
        here.chart = triangle.chart | (bends ? 0u : kFlatChart) | (isCap(triangle.flags) ? kRuledChart : 0u);
        dressFor(triangle, at.weights);
        if (!look.hatchEnabled) return;
        takeBearing(pointOn(triangle, at.weights));
        // Written so that the NaNs of a triangle without area fail it too.
        if (facing > (bends ? kEdgeOn : kPlaneEdgeOn) && abs(determinant(uvFromPixel)) > 1e-30)
            gatherChart(triangle, at, uvFromPixel);
        next = triangle.nextLap;
    } while (next != 0u);
}
