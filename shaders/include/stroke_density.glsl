// How many strokes each layer needs at a point, and how long, for their size to be steady on the screen.
#include "color.glsl"
#include "ink.glsl"
#include "layers.glsl"
#include "tone.glsl"

// Strokes are not lengthened without bound to undo foreshortening: a cubic cannot follow one round a limb.
const float kShortestForeshortening = 0.7;
// Nor are rows thinned out without bound, which would leave a bald band along every outline.
const float kNarrowestForeshortening = 0.12;
// The same two on a plane, which has no limb and may run on to the horizon.
const vec2 kPlaneForeshortenings = vec2(0.3, 0.01);
// Lighter tones keep this spacing and shrink the strokes instead, since lone strokes read as scratches.
const float kWidestSpacing = 2.8;

// What a point asks of all its layers. A metric (E, F, G) gives the squared pixel length of a step in uv.
struct ToneBudget {
    vec3 screenMetric;
    vec3 facingMetric;  // as if the surface faced the camera
    float paperLeft;    // the share of paper that the layers still to come must leave bare
    float fullLayer;    // the cover at which a layer hands over to the next
    float weight;
    uint flags;  // of the surface
};

// What a layer is asked for. It has no kinks where the layer starts or fills, so it can be extrapolated.
struct LayerTarget {
    float fullLevel;   // log2 of the rows per unit of uv at hatch.spacing
    float fill;        // the ink that is wanted, as a share of those rows'; negative before the layer starts
    float mostFill;    // where the next layer takes over
    float dashLength;  // in uv
};

// The strokes that answer it.
struct StrokeDensity {
    float level;       // log2 of the rows per unit of uv
    float gain;        // scales every stroke's ink; 1 except in the lightest and darkest tones
    float dashLength;  // in uv
};

// Scales the width of strokes and their spacing alike, which keeps the tone.
float penScale = 1.0;
// Scales the tone at which a layer hands over to the next.
float layerDepth = 1.0;

// A cap's lines are evenly spaced and run through.
bool isRuled = false;

// Among much detail, coarse or crossed hatching would be taken for more outlines. So there it becomes a tint
// of fine lines in one direction. Call this before asking for a budget.
void choosePen(vec2 pixel, uint flags) {
    const float finestPen = 0.62;
    const float deepestLayer = 1.5;
    isRuled = isCap(flags);
    float busyness = kWithLineField && !isRuled ? look.toneAdaptive * busynessAt(pixel) : 0.0;
    penScale = mix(1.0, finestPen, busyness);
    layerDepth = mix(1.0, deepestLayer, busyness);
}

// Of the dark ink.
int layerCount() {
    return heightens() ? min(look.hatchLayers, kHeighteningLayer) : look.hatchLayers;
}

vec3 metricOf(vec3 a, vec3 b) {
    return vec3(dot(a, a), dot(a, b), dot(b, b));
}

float squaredLength(vec3 metric, vec2 direction) {
    return dot(metric,
               vec3(direction.x * direction.x, 2.0 * direction.x * direction.y, direction.y * direction.y));
}

float squaredArea(vec3 metric) {
    return max(metric.x * metric.z - metric.y * metric.y, 0.0);
}

ToneBudget budgetFor(vec3 screenMetric, vec3 facingMetric, float tone, float weight, uint flags) {
    // Layers cross, so the paper that they leave multiplies. Past their sum, all of them widen together.
    float paperLeft = max(1.0 - tone, 1e-3);
    float fullLayer =
        max(min(layerDepth * solidWidth() / look.hatchSpacing, 0.9 * solidWidth() / look.strokeWidth),
            1.0 - pow(paperLeft, 1.0 / float(layerCount())));
    return ToneBudget(screenMetric, facingMetric, paperLeft, fullLayer, weight, flags);
}

ToneBudget budgetAt(SurfacePoint point, float tone) {
    mat2 pixelFromUv = pixelsPerStep(point.position, point.alongU, point.alongV);
    // An orbit rules a whole cap alike, however far each end of it is.
    float pixelsPerUnit = isCap(point.flags) && frame.orbits > 0.0
                              ? exp2(round(log2(frame.pixelsPerUnit / kRuledSpacing))) * kRuledSpacing
                              : pixelsPerUnitAt(point.position);
    return budgetFor(metricOf(vec3(pixelFromUv[0], 0.0), vec3(pixelFromUv[1], 0.0)),
                     metricOf(point.alongU, point.alongV) * pixelsPerUnit * pixelsPerUnit, tone,
                     point.weight, point.flags);
}

// One layer of ruled lines. They enter quickly, so that nearly every view has them all equally wide.
LayerTarget takeRuling(inout ToneBudget budget, vec2 direction) {
    // Rows may be foreshortened to this before they thin out.
    const float narrowest = 0.8;
    const float rowsPerDash = 32.0;
    float across = squaredArea(budget.screenMetric) / (squaredLength(budget.screenMetric, direction) + 1e-12);
    float pixels = min(squaredLength(budget.facingMetric, direction), across / (narrowest * narrowest));
    float level = 0.5 * log2(pixels / (kRuledSpacing * kRuledSpacing) + 1e-12);
    level = floor(level) + smoothstep(0.42, 0.58, fract(level));
    budget.paperLeft = 4.0;
    return LayerTarget(level, 1.0, 1.0, rowsPerDash * exp2(-level));
}

// Call it for each layer in turn: it takes that layer's share out of `budget`.
LayerTarget takeLayer(inout ToneBudget budget, vec2 direction) {
    if (isCap(budget.flags)) return takeRuling(budget, direction);
    vec2 covers = vec2(1.0 - budget.paperLeft, budget.fullLayer);
    // Strokes of charts that lap fall on each other by chance, so each chart lays a little more than its
    // share.
    float share = budget.weight * (1.0 + 0.6 * (1.0 - budget.weight) * clamp(covers.x, 0.0, covers.y));
    vec2 fills = covers * share * look.hatchSpacing / solidWidth();
    budget.paperLeft /= 1.0 - budget.fullLayer;

    float along = squaredLength(budget.screenMetric, direction);
    float alongFacing = squaredLength(budget.facingMetric, direction) + 1e-12;
    vec2 limits = isFlat(budget.flags) ? kPlaneForeshortenings
                                       : vec2(kShortestForeshortening, kNarrowestForeshortening);
    float narrowest = limits.y * limits.y;
    float across = (squaredArea(budget.screenMetric) + narrowest * squaredArea(budget.facingMetric)) /
                   (along + narrowest * alongFacing);
    float shortest = limits.x * limits.x;
    return LayerTarget(0.5 * log2(across / (look.hatchSpacing * look.hatchSpacing) + 1e-12), fills.x,
                       fills.y, look.hatchLength * inversesqrt(mix(along, alongFacing, shortest)));
}

StrokeDensity densityOf(LayerTarget target) {
    float fill = min(target.fill, target.mostFill);
    float rows =
        clamp(fill, mix(1.0 / kWidestSpacing, 1.0, look.strokeSwell * look.strokeSwell), 1.0);
    return StrokeDensity(target.fullLevel + log2(rows / penScale), penScale * fill / rows, target.dashLength);
}
