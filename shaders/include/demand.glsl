// How many strokes each layer needs at a point, and how long, for their size to be steady on the screen.
#include "tone.glsl"

// Strokes are not lengthened without bound to undo foreshortening: a cubic cannot follow one round a limb.
const float kShortestForeshortening = 0.55;
// Nor are rows thinned out without bound, which would leave a bald band along every outline.
const float kNarrowestForeshortening = 0.08;
// Lighter tones keep this spacing and shrink the strokes instead, since lone strokes read as scratches.
const float kWidestSpacing = 2.6;

// What a point asks of all its layers. A metric (E, F, G) gives the squared pixel length of a step in uv.
struct Need {
    vec3 screenMetric;
    vec3 facingMetric;  // as if the surface faced the camera
    float paperLeft;    // the share of paper that the layers still to come must leave bare
    float fullLayer;    // the cover at which a layer hands over to the next
    float weight;
};

// What one layer needs. All three vary smoothly, so that they can be extrapolated along a stroke.
struct Demand {
    float level;       // log2 of the rows per unit of uv
    float gain;        // scales every stroke's ink; 1 except in the lightest and darkest tones
    float dashLength;  // in uv
};

vec3 metricOf(vec3 a, vec3 b) {
    return vec3(dot(a, a), dot(a, b), dot(b, b));
}

float squaredLength(vec3 metric, vec2 direction) {
    return dot(metric, vec3(direction.x * direction.x, 2.0 * direction.x * direction.y, direction.y * direction.y));
}

float squaredArea(vec3 metric) {
    return max(metric.x * metric.z - metric.y * metric.y, 0.0);
}

Need needAt(SurfacePoint point, float tone) {
    vec4 clip = frame.clipFromWorld * vec4(point.position, 1.0);
    mat2x4 steps = frame.clipFromWorld * mat2x4(vec4(point.alongU, 0.0), vec4(point.alongV, 0.0));
    vec2 pixelsPerClip = 0.5 * frame.size / clip.w;
    vec2 screenU = (steps[0].xy - clip.xy * steps[0].w / clip.w) * pixelsPerClip;
    vec2 screenV = (steps[1].xy - clip.xy * steps[1].w / clip.w) * pixelsPerClip;
    float pixelsPerUnit = frame.pixelsPerUnit / clip.w;

    // Layers cross, so the paper that they leave multiplies. Past their sum, all of them widen together.
    float paperLeft = max(1.0 - tone, 1e-3);
    float fullLayer = max(min(settings.strokeWidth / settings.hatchSpacing, 0.9),
                          1.0 - pow(paperLeft, 1.0 / float(settings.hatchLayers)));
    return Need(metricOf(vec3(screenU, 0.0), vec3(screenV, 0.0)),
                metricOf(point.alongU, point.alongV) * pixelsPerUnit * pixelsPerUnit, paperLeft, fullLayer,
                point.weight);
}

// Call it for each layer in turn: it takes that layer's share out of `need`.
Demand takeLayer(inout Need need, vec2 direction) {
    float cover = clamp(1.0 - need.paperLeft, 0.0, need.fullLayer);
    need.paperLeft /= 1.0 - cover;

    float wantedRows = cover * need.weight / settings.strokeWidth;
    float sparsest = mix(1.0 / kWidestSpacing, 1.0, settings.strokeSwell);
    float rowsPerPixel = clamp(wantedRows * settings.hatchSpacing, sparsest, 1.0) / settings.hatchSpacing;

    float along = squaredLength(need.screenMetric, direction);
    float alongFacing = squaredLength(need.facingMetric, direction) + 1e-12;
    const float narrowest = kNarrowestForeshortening * kNarrowestForeshortening;
    float across = (squaredArea(need.screenMetric) + narrowest * squaredArea(need.facingMetric)) /
                   (along + narrowest * alongFacing);
    const float shortest = kShortestForeshortening * kShortestForeshortening;
    return Demand(0.5 * log2(across * rowsPerPixel * rowsPerPixel + 1e-12), wantedRows / rowsPerPixel,
                  settings.hatchLength * inversesqrt(mix(along, alongFacing, shortest)));
}
