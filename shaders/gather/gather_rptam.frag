// Gathers the strokes of RPTAM.
const bool kLengthensShortDashes = true;
#include "gather/gather.glsl"
#include "stroke_lookup.glsl"

// On a bumpy surface two samples can each leave a row to the other. Within a stroke that does no harm, but at
// its end it would, so there a sample also answers for this much more than its cell.
const float kEndOverlap = 1.2;

// The share of its width at which a stroke appears.
const float kFaintest = 0.12;

struct Layer {
    int index;
    vec4 request;
    mat2x4 requestPerPixel;
    vec2 tangent;     // pixels per unit of t
    vec2 towardsRow;  // pixels per unit across, along a grid axis
    float halfPiece;  // in t
} layer;

vec4 asVector(Request request) {
    return vec4(request.fullLevel, request.fill, request.mostFill, request.dashLength);
}

Demand demandOf(vec4 request) {
    return demandOf(Request(request.x, request.y, request.z, request.w));
}

Demand demandAt(vec2 pixelOffset) {
    return demandOf(layer.request + layer.requestPerPixel * pixelOffset);
}

void visitStroke(Stroke stroke) {
    vec2 toRow = layer.towardsRow * stroke.offset.y;
    vec2 toEnd = layer.tangent * layer.halfPiece;
    Demand before = demandAt(toRow - toEnd);
    Demand after = demandAt(toRow + toEnd);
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
    appendPiece(layer.index, stroke.place, toRow, stroke.offset.x, vec3(toEnd, layer.halfPiece), extent, widths);
}

void gatherLayer(vec2 at, mat2 layerFromPixel) {
    mat2 gradients = transpose(layerFromPixel);
    int axis = abs(gradients[1].x) > abs(gradients[1].y) ? 0 : 1;
    float halfCell = 0.5 * float(spacing);
    layer.tangent = inverse(layerFromPixel)[0];
    layer.halfPiece = min(halfCell / abs(layer.tangent[1 - axis]), 0.25 * layer.request.w);
    layer.towardsRow = vec2(1 - axis, axis) / gradients[1][axis];

    float reachAcross = kEndOverlap * halfCell * abs(gradients[1][axis]);
    if (spacing == 1) reachAcross = max(reachAcross, 0.5 * settings.strokeWidth * length(gradients[1]));

    vec4 spread = halfCell * (abs(layer.requestPerPixel[0]) + abs(layer.requestPerPixel[1]));
    Demand most = demandOf(layer.request + vec4(spread.xyz, 0.0));
    if (most.gain > 0.0) findStrokes(layer.index, at, vec2(layer.halfPiece, reachAcross), dot(gradients[0], layer.towardsRow), most);
}

Need needOn(SurfaceTriangle triangle, vec3 weights) {
    SurfacePoint point = pointOn(triangle, weights);
    return needAt(point, signedToneAt(point));
}

void gatherChart(SurfaceTriangle triangle, Barycentrics at, mat2 uvFromPixel) {
    vec2 uv = pointOn(triangle, at.weights).uv;
    Need need = needOn(triangle, at.weights);
    Need needRight = needOn(triangle, at.weights + kProbe * at.perPixel[0]);
    Need needAbove = needOn(triangle, at.weights + kProbe * at.perPixel[1]);

    float nearbyTone = float(spacing) * (abs(needRight.paperLeft - need.paperLeft) + abs(needAbove.paperLeft - need.paperLeft)) / (2.0 * kProbe);
    float lastPaper = 1.0 / max(1.0 - nearbyTone / need.paperLeft, 0.5);
    for (layer.index = 0; layer.index < settings.hatchLayers && need.paperLeft < lastPaper; ++layer.index) {
        vec2 direction = frame.layerDirections[layer.index].xy;
        layer.request = asVector(takeLayer(need, direction));
        vec4 steepest = vec4(0.7, 1.5, 1.5, 0.15 * layer.request.w) / float(spacing);
        layer.requestPerPixel[0] = clamp((asVector(takeLayer(needRight, direction)) - layer.request) / kProbe, -steepest, steepest);
        layer.requestPerPixel[1] = clamp((asVector(takeLayer(needAbove, direction)) - layer.request) / kProbe, -steepest, steepest);
        mat2 turn = layerFromUv(direction);
        gatherLayer(turn * uv, turn * uvFromPixel);
    }
}
