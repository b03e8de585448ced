// Finds the strokes near a point of a chart, by recursive procedural tonal art maps (Szécsi and
// Szirányi 2014).
//
// A layer is rows of dashes. Rows nest across the strokes and dashes nest along them, each with its own level
// of detail, which is what keeps both spacing and length steady under foreshortening. A stroke is named by
// the fixed-point place of its row and of its middle, and a place does not depend on the level it is seen at.
//
// The including shader first sets the constant kLengthensShortDashes.
#include "stroke_density.glsl"
#include "hash.glsl"

// One line of texels for each layer; see pattern/coverage.hpp.
uniform usampler2D coverage;

const int kFractionBits = 24;
const float kFixedOne = float(1 << kFractionBits);
const int kFinestLevel = kFractionBits - 2;
const float kLeadStepsPerLevel = 64.0;
// Surfaces seen almost edge-on can have any number of rows in a pixel.
const int kMostCells = 12;

// In levels: how gradually a stroke enters. The rest of a level is how much sooner or later it does so than
// the others of its row; no more, since the coverage texture tells the ranks of two levels only.
float entryWidth() {
    return settings.hatchRows == kHatchRowsEven ? 1.0 : 0.75;
}

// Spreading entries evenly in a logarithm adds ink, which this takes back: log2 of the mean of 2^x.
float entryBias() {
    return log(2.0) / 24.0 *
           dot(vec2(entryWidth(), 1.0 - entryWidth()), vec2(entryWidth(), 1.0 - entryWidth()));
}

struct Stroke {
    ivec2 place;         // (middle, row) in fixed point
    vec2 offset;         // in uv: from its middle to the point along it, and from the point to its row
    float entryLevel;    // where it is half grown
    float lengthFactor;  // of its row
    float birthPeriod;   // in uv: the distance to the older dashes beside it
};

// The including shader says what to do with each stroke that is found.
void visitStroke(Stroke stroke);

// Below 0 the stroke is absent, and at 1 it is whole.
float growthOf(Stroke stroke, StrokeDensity rowDensity) {
    float entered = min((rowDensity.level - stroke.entryLevel) / entryWidth() + 0.5, 1.0);
    return entered > 0.0 && rowDensity.gain > 0.0 ? entered * rowDensity.gain
                                                  : -abs(entered * rowDensity.gain);
}

float halfOverlapOf(StrokeDensity rowDensity) {
    if (isRuled) return 0.0;
    return 0.5 * min(look.hatchOverlap / look.hatchLength, 0.4) * rowDensity.dashLength;
}

// The fitted stroke is never shorter than twice this.
float leastHalfLengthOf(StrokeDensity rowDensity) {
    return 0.5 * min(look.strokeMinLength / look.hatchLength, 0.4) * rowDensity.dashLength;
}

// Old dashes have the wanted length. A new one fills what they leave as they draw apart.
float halfLengthOf(Stroke stroke, StrokeDensity rowDensity) {
    float wanted = 0.5 * rowDensity.dashLength * stroke.lengthFactor;
    float own = min(wanted, stroke.birthPeriod - wanted);
    return own + min(halfOverlapOf(rowDensity), own);
}

// (along, across) for a layer that runs in `direction`.
mat2 layerFromUv(vec2 direction) {
    return mat2(direction.x, -direction.y, direction.y, direction.x);
}

// The middle of the dash that covers `along`. Old dashes stand at even multiples of the period.
int dashAt(int along, int period, float oldHalfLength) {
    int old = (along + period) & -(2 * period);
    return float(abs(along - old)) > oldHalfLength ? old + sign(along - old) * period : old;
}

// Visits one of a row's dashes that are within reach, counted from 0. Tells whether there is another.
bool visitDash(int layer, int row, int dash, float rowLevel, int along, float across, int reach,
               StrokeDensity rowDensity) {
    uint rowSeed = hash(uint(row) * 4u + uint(layer) + 1u);
    float lengthFactor =
        isRuled ? 1.0 : 1.0 + look.hatchLengthVariation * (float(rowSeed & 255u) / 255.0 - 0.5);
    float dashLength = clamp(rowDensity.dashLength * lengthFactor * kFixedOne, 4.0, 16.0 * kFixedOne);
    int period = 1 << findMSB(int(dashLength));

    // A phase that is random in all its bits staggers the breaks of neighbouring rows at every level.
    along += int(rowSeed);
    float stretch = kLengthensShortDashes
                        ? leastHalfLengthOf(rowDensity) - (float(period) - 0.5 * dashLength) / kFixedOne
                        : 0.0;
    reach += int(clamp(max(halfOverlapOf(rowDensity), stretch), 0.0, 1.0) * kFixedOne);
    int middle = dashAt(along - reach, period, 0.5 * dashLength) + dash * period;
    bool isLast = dashAt(along + reach, period, 0.5 * dashLength) - middle < period;
    float scatter = float(hash(rowSeed ^ uint(middle)) >> 16) / 65535.0 - 0.5;
    int marked = middle | 1 << 30;
    visitStroke(Stroke(ivec2(middle, row), vec2(float(along - middle) / kFixedOne, across),
                       rowLevel + entryBias() + (1.0 - entryWidth()) * scatter, lengthFactor,
                       float(marked & -marked) / kFixedOne));
    return !isLast;
}

// Visits the strokes whose rows pass within reach.y of `at`, and that come within reach.x of where they pass.
// They are met along a line that moves `slide` along for each unit across. No stroke that enters later than
// rowDensity.level allows is visited.
void findStrokes(int layer, vec2 at, vec2 reach, float slide, StrokeDensity rowDensity) {
    float lastEntry = rowDensity.level + 0.5 - entryBias();
    int level = clamp(int(ceil(lastEntry)), 0, kFinestLevel);
    int cellBits = kFractionBits - level;
    ivec2 centre = ivec2(at * kFixedOne);
    ivec2 radius = ivec2(min(reach * kFixedOne, vec2(kFixedOne, float(kMostCells / 2 << cellBits))));

    int lastCell = (centre.y + radius.y) >> cellBits;
    int cell = (centre.y - radius.y) >> cellBits;
    // One loop over cells, rows and dashes. Nested ones would hold more registers.
    int visitedRows = 0;
    int dash = 0;
    do {
        uvec4 entries = texelFetch(coverage, ivec2(cell & (textureSize(coverage, 0).x - 1), layer), 0);
        ivec4 rows = (cell + ivec4(0, 1, 2, 3)) << cellBits | ivec4(entries >> 8 >> level);
        vec4 rowLevels = float(level) - vec4(entries & 255u) / kLeadStepsPerLevel;

        if (isRuled) {
            rows = (cell + ivec4(0, 1, 2, 3)) << cellBits;
            rowLevels = float(level) - 0.5 - vec4(findLSB(cell + ivec4(0, 1, 2, 3) | 8));
        }

        ivec4 counts = ivec4(lessThan(abs(rows - centre.y), ivec4(radius.y))) &
                       ivec4(lessThan(rowLevels, vec4(lastEntry)));
        int pending = (counts.x | counts.y << 1 | counts.z << 2 | counts.w << 3) & ~visitedRows;
        int i = max(findLSB(pending), 0);
        float across = float(rows[i] - centre.y);
        int along = centre.x + int(slide * across);
        bool hasMore = pending != 0 && visitDash(layer, rows[i], dash, rowLevels[i], along,
                                                 across / kFixedOne, radius.x, rowDensity);
        dash = hasMore ? dash + 1 : 0;
        if (!hasMore) visitedRows |= 1 << i;
        if ((pending & ~visitedRows) == 0) {
            cell += 4;
            visitedRows = 0;
        }
    } while (cell <= lastCell);
}
