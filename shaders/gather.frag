// Gather: appends a fragment for each stroke that passes a sample of the picture.
//
// Dense gathering is the paper's: every pixel under a stroke. Sparse gathering samples a coarse grid and moves
// each sample onto the centre line, along a grid axis. The fragments are then the points where the stroke
// crosses the grid's lines, which move smoothly even when one sample hands over to the next.
#include "fragment.glsl"
#include "stroke_lookup.glsl"
#include "visible_surface.glsl"

layout(location = 0) uniform int spacing;
layout(location = 1) uniform uint capacity;

layout(binding = 0, offset = 0) uniform atomic_uint fragmentCount;
layout(std430, binding = 0) restrict writeonly buffer Identities { uvec4 identities[]; };
layout(std430, binding = 1) restrict writeonly buffer Middles { vec4 middles[]; };
layout(std430, binding = 2) restrict writeonly buffer HalfSpans { vec4 halfSpans[]; };
layout(std430, binding = 3) restrict writeonly buffer Extras { uvec4 extras[]; };

// A stroke grows in length at this share of its width, and then in width.
const float kThinnest = 0.6;
// How many pieces past its last sample a stroke may run before the fit looks for what cut it.
const float kReach = 3.0;
// In pixels: the step of the finite differences of demand.
const float kProbe = 0.25;

struct Sample {
    vec2 pixel;
    float depth;
    vec2 depthPerPixel;
    float trust;  // falls to 0 at outlines, where the surface turns too fast for a straight piece
    uint tag;
    uint chart;
} here;

struct Layer {
    int index;
    vec3 demand;
    mat2x3 demandPerPixel;
    vec2 tangent;     // pixels per unit of t
    vec2 towardsRow;  // pixels per unit across, along a grid axis
    float halfPiece;  // in t
} layer;

vec3 asVector(Demand demand) {
    return vec3(demand.level, demand.gain, demand.dashLength);
}

Demand demandAt(vec2 pixelOffset) {
    vec3 demand = layer.demand + layer.demandPerPixel * pixelOffset;
    return Demand(demand.x, demand.y, demand.z);
}

// Narrows `range` to where a line, given by its values at -1 and 1, is positive.
void keepPositive(inout vec2 range, vec2 values) {
    float slope = values.y - values.x;
    float root = -(values.x + values.y) / (slope >= 0.0 ? max(slope, 1e-30) : slope);
    range = slope >= 0.0 ? vec2(max(range.x, root), range.y) : vec2(range.x, min(range.y, root));
}

void visitStroke(Stroke stroke) {
    vec2 toRow = layer.towardsRow * stroke.offset.y;
    vec2 toEnd = layer.tangent * layer.halfPiece;
    Demand before = demandAt(toRow - toEnd);
    Demand after = demandAt(toRow + toEnd);
    vec2 growth = vec2(growthOf(stroke, before), growthOf(stroke, after));
    vec2 halfLength = vec2(halfLengthOf(stroke, before), halfLengthOf(stroke, after));
    vec2 grownLength = max(halfLength, 0.0) * growth / kThinnest;
    vec2 t = stroke.offset.x + vec2(-1.0, 1.0) * layer.halfPiece;

    // The stroke's ends are solved for, in half pieces from the sample, so they do not snap to the grid.
    vec2 extent = vec2(-1.0, 1.0) * (1.0 + 2.0 * kReach);
    keepPositive(extent, halfLength - t);
    keepPositive(extent, halfLength + t);
    keepPositive(extent, grownLength - t);
    keepPositive(extent, grownLength + t);
    vec2 piece = clamp(extent, -1.0, 1.0);
    float share = 0.5 * (piece.y - piece.x);
    if (!(share > 0.01)) return;

    float middle = 0.5 * (piece.x + piece.y);
    vec2 offset = toEnd * middle + (spacing > 1 ? toRow : vec2(0.0));
    float width = max(mix(growth.x, growth.y, 0.5 + 0.5 * middle), kThinnest);

    // Counting goes on past the capacity, which tells the renderer how much room it needs.
    uint index = atomicCounterIncrement(fragmentCount);
    if (index >= capacity) return;
    identities[index] = uvec4(strokeKey(here.chart, layer.index, stroke.place), kNoSlot);
    middles[index] = vec4(here.pixel + offset, here.depth + dot(here.depthPerPixel, offset),
                          stroke.offset.x + middle * layer.halfPiece);
    halfSpans[index] = share * vec4(toEnd, dot(here.depthPerPixel, toEnd), layer.halfPiece);
    extras[index] = uvec4(floatBitsToUint(stroke.offset.x + extent * layer.halfPiece),
                          packHalf2x16(vec2(width, share * here.trust)), here.tag);
}

void gatherLayer(vec2 at, mat2 layerFromPixel) {
    mat2 gradients = transpose(layerFromPixel);
    int axis = abs(gradients[1].x) > abs(gradients[1].y) ? 0 : 1;
    float halfCell = 0.5 * float(spacing);
    layer.tangent = inverse(layerFromPixel)[0];
    layer.halfPiece = min(halfCell / abs(layer.tangent[1 - axis]), 0.25 * layer.demand.z);
    layer.towardsRow = vec2(1 - axis, axis) / gradients[1][axis];

    float reachAcross = halfCell * abs(gradients[1][axis]);
    if (spacing == 1) reachAcross = max(reachAcross, 0.5 * settings.strokeWidth * length(gradients[1]));

    Demand most = demandAt(vec2(0.0));
    most.level += halfCell * (abs(layer.demandPerPixel[0].x) + abs(layer.demandPerPixel[1].x));
    findStrokes(layer.index, at, vec2(layer.halfPiece, reachAcross), dot(gradients[0], layer.towardsRow), most);
}

Need needOn(SurfaceTriangle triangle, vec3 weights) {
    SurfacePoint point = pointOn(triangle, weights);
    return needAt(point, toneAt(point));
}

void gatherChart(SurfaceTriangle triangle) {
    Barycentrics at = barycentricsAt(triangle, here.pixel);
    vec2 uv = pointOn(triangle, at.weights).uv;
    mat2 uvFromPixel = uvPerPixel(triangle, at);
    Need need = needOn(triangle, at.weights);
    Need needRight = needOn(triangle, at.weights + kProbe * at.perPixel[0]);
    Need needAbove = needOn(triangle, at.weights + kProbe * at.perPixel[1]);

    float facing = inversesqrt(1.0 + dot(at.depthPerPixel, at.depthPerPixel) * frame.pixelsPerDepth * frame.pixelsPerDepth);
    here.depth = at.depth;
    here.depthPerPixel = at.depthPerPixel;
    here.trust = max(smoothstep(0.0, 0.4, facing), 0.02);
    here.chart = triangle.chart;

    // Written so that the NaNs of a triangle without area fail it too.
    bool usable = facing > 0.03 && abs(determinant(uvFromPixel)) > 1e-30;
    int layers = usable ? settings.hatchLayers : 0;
    for (layer.index = 0; layer.index < layers && need.paperLeft < 0.999; ++layer.index) {
        vec2 direction = frame.layerDirections[layer.index].xy;
        layer.demand = asVector(takeLayer(need, direction));
        vec3 steepest = vec3(1.5, 1.5, 0.5 * layer.demand.z) / float(spacing);
        layer.demandPerPixel[0] = clamp((asVector(takeLayer(needRight, direction)) - layer.demand) / kProbe, -steepest, steepest);
        layer.demandPerPixel[1] = clamp((asVector(takeLayer(needAbove, direction)) - layer.demand) / kProbe, -steepest, steepest);
        mat2 turn = layerFromUv(direction);
        gatherLayer(turn * uv, turn * uvFromPixel);
    }
}

void main() {
    ivec2 pixel = min(ivec2(gl_FragCoord.xy) * spacing + spacing / 2, ivec2(frame.size) - 1);
    uvec2 seen = texelFetch(visibleTriangles, pixel, 0).xy;
    if (seen.x == kNoTriangle) discard;

    here.pixel = vec2(pixel) + 0.5;
    here.tag = seen.y;
    Instance instance = fetchInstance(seen.y);
    uint next = seen.x;
    do {
        SurfaceTriangle triangle = fetchTriangle(next, instance);
        gatherChart(triangle);
        next = triangle.nextLap;
    } while (next != 0u);
}
