// Turns the rows of dashes that RPTAM lays round a sample into pieces.
#include "gather/pieces.glsl"
#include "stroke_lookup.glsl"

// On a bumpy surface two samples can each leave a row to the other. Within a stroke that does no harm, but at
// its end it would, so there a sample also answers for this much more than its cell.
const float kEndOverlap = 1.2;

// The share of its width at which a stroke appears.
const float kFaintest = 0.12;

// The most that a layer's target is taken to change from one sample to the next. Anything steeper is an edge
// in the tone, which would be extrapolated into spikes. The last is a share of the dash's length.
const vec4 kSteepestTarget = vec4(0.7, 1.5, 1.5, 0.15);

struct Layer {
    int index;
    vec4 target;
    mat2x4 targetPerPixel;
    vec2 tangent;     // pixels per unit of t
    vec2 towardsRow;  // pixels per unit across, along a grid axis
    float halfPiece;  // in t
} layer;

vec4 asVector(LayerTarget target) {
    return vec4(target.fullLevel, target.fill, target.mostFill, target.dashLength);
}

StrokeDensity densityOf(vec4 target) {
    return densityOf(LayerTarget(target.x, target.y, target.z, target.w));
}

StrokeDensity densityAt(vec2 pixelOffset) {
    return densityOf(layer.target + layer.targetPerPixel * pixelOffset);
}

void visitStroke(Stroke stroke) {
    vec2 toRow = layer.towardsRow * stroke.offset.y;
    vec2 toEnd = layer.tangent * layer.halfPiece;
    StrokeDensity before = densityAt(toRow - toEnd);
    StrokeDensity after = densityAt(toRow + toEnd);
    vec2 growth = vec2(growthOf(stroke, before), growthOf(stroke, after));
    vec2 halfLength = vec2(halfLengthOf(stroke, before), halfLengthOf(stroke, after));
    vec2 grownLength = max(halfLength, 0.0) * growth / thinnest();
    vec2 t = stroke.offset.x + vec2(-1.0, 1.0) * layer.halfPiece;

    // A stroke is born as a hair of the least length. It holds the ink of the dot that it stands for.
    float least = leastHalfLengthOf(before);
    vec2 extent = kUnbounded;
    keepPositive(extent, halfLength - kFaintest * least);
    keepPositive(extent, grownLength - kFaintest * least);
    for (float side = -1.0; side <= 1.0; side += 2.0) {
        keepPositive(extent, max(halfLength, least) + side * t);
        keepPositive(extent, max(grownLength, least) + side * t);
    }
    vec2 widths = max(growth, thinnest()) * min(min(halfLength, grownLength) / least, 1.0);
    bool inCell = kWithDenseSamples || 2.0 * abs(toRow.x + toRow.y) <= float(spacing);
    if (!inCell && extent.x < -1.0 && extent.y > 1.0) return;
    appendPiece(layer.index, stroke.place, toRow, stroke.offset.x, vec3(toEnd, layer.halfPiece), extent,
                widths);
}

void gatherLayer(vec2 at, mat2 layerFromPixel) {
    mat2 gradients = transpose(layerFromPixel);
    int axis = abs(gradients[1].x) > abs(gradients[1].y) ? 0 : 1;
    float halfCell = 0.5 * float(spacing);
    layer.tangent = inverse(layerFromPixel)[0];
    // Under foreshortening a piece could otherwise be longer than half of its dash.
    layer.halfPiece = min(halfCell / abs(layer.tangent[1 - axis]), 0.25 * layer.target.w);
    layer.towardsRow = vec2(1 - axis, axis) / gradients[1][axis];

    float reachAcross = kEndOverlap * halfCell * abs(gradients[1][axis]);
    if (spacing == 1) reachAcross = max(reachAcross, 0.5 * look.strokeWidth * length(gradients[1]));

    vec4 spread = halfCell * (abs(layer.targetPerPixel[0]) + abs(layer.targetPerPixel[1]));
    StrokeDensity most = densityOf(layer.target + vec4(spread.xyz, 0.0));
    if (most.gain > 0.0)
        findStrokes(layer.index, at, vec2(layer.halfPiece, reachAcross), dot(gradients[0], layer.towardsRow),
                    most);
}

// From the first of `layers` up to the second. The last two budgets are those kProbe pixels from the sample.
void gatherRows(ivec2 layers, vec2 uv, mat2 uvFromPixel, ToneBudget budget, ToneBudget budgetRight,
                ToneBudget budgetAbove) {
    float nearbyTone =
        float(spacing) *
        (abs(budgetRight.paperLeft - budget.paperLeft) + abs(budgetAbove.paperLeft - budget.paperLeft)) /
        (2.0 * kProbe);
    // A layer that starts between this sample and the next already counts here.
    float lastPaper = 1.0 / max(1.0 - nearbyTone / budget.paperLeft, 0.5);
    layer.index = layers.x;
    if (budget.paperLeft < lastPaper) do {
        vec2 direction = directionOf(layer.index);
        layer.target = asVector(takeLayer(budget, direction));
        vec4 steepest = kSteepestTarget * vec4(vec3(1.0), layer.target.w) / float(spacing);
        layer.targetPerPixel[0] =
            clamp((asVector(takeLayer(budgetRight, direction)) - layer.target) / kProbe, -steepest, steepest);
        layer.targetPerPixel[1] =
            clamp((asVector(takeLayer(budgetAbove, direction)) - layer.target) / kProbe, -steepest, steepest);
        mat2 turn = layerFromUv(direction);
        gatherLayer(turn * uv, turn * uvFromPixel);
    } while (++layer.index < layers.y && budget.paperLeft < lastPaper);
}
