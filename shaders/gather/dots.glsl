// Turns the stipple round a sample into pieces; see pattern/dots.hpp. The four samples round a dot each
// answer for a share of it, so it moves and grows smoothly as it passes from one to the next.
#include "gather/pieces.glsl"
#include "stroke_lookup.glsl"

uniform usampler2D dots;

// In levels: how gradually a dot enters.
const float kDotEntry = 0.22;
// The most that the target of dotTargetOf is taken to change from one sample to the next.
const vec2 kSteepestDots = vec2(0.5, 0.6);
// Surfaces seen almost edge-on can have any number of cells round a sample.
const int kMostDotCells = 9;
const int kMostDotLevels = 3;
// The covers between which evenly spread dots come to overlap, and how near they then come to random ones.
const vec2 kTouchingDots = vec2(0.3, 0.9);
const float kDotOverlap = 0.24;
// Samples are trusted less where the level changes by one within so many pixels.
const float kTurningPixels = 40.0;
// In pixels.
const vec2 kLargeFacet = vec2(5.0, 20.0);
// In natural logarithms of the stretch: the step between patterns, and the share of it in which one hands
// over to the next.
const float kStretchStep = 0.8;
const float kStretchBlend = 0.2;
const float kMostStretchSteps = 3.0;

// That at which there is a dot for each pixel, from the squared pixels in a unit square of uv.
float levelOfArea(ToneBudget budget, float squared, bool onPlane) {
    float narrowest = onPlane ? kPlaneForeshortenings.y : kNarrowestForeshortening;
    return 0.25 * log2(squared + narrowest * narrowest * squaredArea(budget.facingMetric) + 1e-20);
}

// x: the level at which dots are hatch.spacing apart; y: the ink that is wanted, as a share of theirs.
vec2 dotTargetOf(ToneBudget budget) {
    float cover = 1.0 - budget.paperLeft;
    float overlap = kDotOverlap * smoothstep(kTouchingDots.x, kTouchingDots.y, cover);
    // Faint dots let each other through, and the dots of charts that lap fall on each other by chance.
    overlap = mix(1.0, overlap, budget.weight * solidWidth() / look.strokeWidth);
    float ink = budget.weight * (cover > 0.0 ? mix(cover, -log(budget.paperLeft), overlap) : cover);

    float room = look.hatchSpacing * look.hatchSpacing;
    const float quarterPi = 0.7853982;
    float level = levelOfArea(budget, squaredArea(budget.screenMetric), isFlat(budget.flags));
    return vec2(level - log2(look.hatchSpacing), ink * room / (quarterPi * look.strokeWidth * solidWidth()));
}

// x: the level of the dots; y: the area of a grown one, as a share of the usual.
vec2 dotDensityOf(vec2 target) {
    float fill = max(target.y, 1e-4);
    float share = pow(min(fill, 1.0), 1.0 - 0.5 * look.strokeSwell);
    return vec2(target.x + 0.5 * log2(share / (penScale * penScale)), penScale * penScale * fill / share);
}

struct DotSearch {
    int layer;
    int salt;  // tells the dots of one pattern from those of another
    ivec2 centre;  // in fixed point
    ivec2 radius;
    mat2 pixelFromUv;
    vec2 target;
    mat2 targetPerPixel;
    float lastEntry;
};

void visitDot(DotSearch search, ivec2 place, float entryLevel) {
    vec2 offset = search.pixelFromUv * (vec2(place - search.centre) / kFixedOne);
    vec2 tent = max(1.0 - abs(offset) / float(spacing), 0.0);
    vec2 target = search.target + search.targetPerPixel * offset;
    vec2 density = dotDensityOf(target);
    float area = density.y * min((density.x - entryLevel) / kDotEntry + 0.5, 1.0);
    if (tent.x * tent.y > kLeastShare && area > 0.0 && target.y > 0.0)
        appendDot(search.layer, place ^ search.salt, offset, area, tent.x * tent.y);
}

// The dots that a level has from coarser ones are visited only `withOld`, and count as grown.
void searchDotLevel(DotSearch search, int level, bool withOld) {
    int cellBits = kFractionBits + 1 - level;
    ivec2 radius = min(search.radius >> 1, (kMostDotCells - 1) / 2 << cellBits - 1) << 1;
    ivec2 first = search.centre - radius >> cellBits;
    ivec2 counts = (search.centre + radius >> cellBits) - first + 1;
    for (int i = 0; i < counts.x * counts.y; ++i) {
        ivec2 cell = first + ivec2(i % counts.x, i / counts.x);
        ivec2 inTile = cell & kDotCells - 1;
        int firstTexel = (inTile.y * kDotCells + inTile.x) * kDotsPerCell;
        for (int k = 0; k < kDotsPerCell; ++k) {
            uvec3 found = texelFetch(dots, ivec2(firstTexel + k, level), 0).xyz;
            float entryLevel = uintBitsToFloat(found.z);
            if (entryLevel > search.lastEntry) break;
            if (withOld || entryLevel > float(level - 2))
                visitDot(search, (cell << cellBits) + ivec2(found.xy), entryLevel);
        }
    }
}

// `target` holds that of dotTargetOf, and its change from pixel to pixel.
void searchDots(int layer, int salt, vec2 uv, mat2 uvFromPixel, mat3x2 target) {
    vec2 spread = float(spacing) * (abs(target[1]) + abs(target[2]));
    if (target[0].y + spread.y <= 0.0) return;

    float lastEntry = dotDensityOf(target[0] + spread).x + 0.5 * kDotEntry;
    int finest = clamp(int(ceil(lastEntry)), 0, kDotLevels - 1);
    int coarsest = clamp(int(ceil(dotDensityOf(target[0] - spread).x - 0.5 * kDotEntry)),
                         max(finest + 1 - kMostDotLevels, 0), finest);
    vec2 reach = min(float(spacing) * (abs(uvFromPixel[0]) + abs(uvFromPixel[1])), 1.0);
    // The layer's own shift keeps a light ink off the dark one's dots.
    ivec2 centre = ivec2((uv + 0.37 * float(layer)) * kFixedOne);
    DotSearch search = DotSearch(layer, salt, centre, ivec2(reach * kFixedOne), inverse(uvFromPixel),
                                 target[0], mat2(target[1], target[2]), lastEntry);
    for (int level = coarsest; level <= finest; ++level) searchDotLevel(search, level, level == coarsest);
}

// A stretch is a vector: its length is the logarithm of the ratio of the axes, and its angle twice theirs.
vec2 stretchOf(vec3 metric) {
    vec2 skew = vec2(metric.x - metric.z, 2.0 * metric.y) / (metric.x + metric.z + 1e-30);
    return skew * 0.5 * atanh(min(length(skew), 0.9999)) / (length(skew) + 1e-9);
}

// It keeps areas.
mat2 stretchedBy(vec2 stretch) {
    float amount = 0.5 * length(stretch);
    vec2 skew = sinh(amount) * stretch / (2.0 * amount + 1e-9);
    return mat2(cosh(amount) + skew.x, skew.y, skew.y, cosh(amount) - skew.x);
}

// A plane that is seen at a slant would squeeze its dots into chains. So it has a few patterns that are
// stretched to undo that, and shows the one that suits the view. The last two budgets are those kProbe pixels
// from the sample.
void gatherDots(int layer, vec2 uv, mat2 uvFromPixel, ToneBudget budget, ToneBudget budgetRight,
                ToneBudget budgetAbove) {
    vec2 target = dotTargetOf(budget);
    vec2 steepest = kSteepestDots / float(spacing);
    mat3x2 targets = mat3x2(target, clamp((dotTargetOf(budgetRight) - target) / kProbe, -steepest, steepest),
                            clamp((dotTargetOf(budgetAbove) - target) / kProbe, -steepest, steepest));
    // A facet that fills many pixels must have its own density, and not that of the smooth surface.
    float ownLevel =
        levelOfArea(budget, pow(abs(determinant(uvFromPixel)), -2.0), true) - log2(look.hatchSpacing);
    targets[0].x = mix(target.x, ownLevel, smoothstep(kLargeFacet.x, kLargeFacet.y, here.facetPixels));
    // Under zoom a surface turns away over many pixels, and its samples hold right up to the outline.
    here.trust = max(here.trust, 1.0 - kTurningPixels * length(vec2(targets[1].x, targets[2].x)));
    bool onPlane = isFlat(budget.flags) || isGround(budget.flags);
    vec2 steps = onPlane ? stretchOf(budget.screenMetric) / kStretchStep : vec2(0.0);
    steps *= min(kMostStretchSteps / (length(steps) + 1e-9), 1.0);
    vec2 later = clamp((fract(steps) - 0.5) / kStretchBlend + 0.5, 0.0, 1.0);
    ivec2 first = ivec2(floor(steps) + floor(later));
    ivec2 counts = ivec2(floor(steps) + ceil(later)) - first + 1;
    for (int i = 0; i < counts.x * counts.y; ++i) {
        ivec2 pattern = first + ivec2(i % counts.x, i / counts.x);
        vec2 shares = 1.0 - abs(vec2(pattern) - floor(steps) - later);
        mat2 stretched = stretchedBy(kStretchStep * vec2(pattern));
        int salt = int(hash(uint(16 * pattern.y + pattern.x)));
        searchDots(layer, salt, stretched * uv, stretched * uvFromPixel,
                   mat2(1.0, 0.0, 0.0, shares.x * shares.y) * targets);
    }
}
