// Gathers the strokes of a tonal art map, whose texels list them by ID and t. See pattern/tam_lists.hpp.
#include "gather/gather.glsl"
#include "texture/tiling.glsl"
#include "tone.glsl"

uniform usampler2D lists;
uniform usamplerBuffer listEntries;
uniform samplerBuffer listedStrokes;

// Surfaces seen almost edge-on can have any number of tiles between two samples.
const int kMostSteps = 10;
const float kCoarsestLevel = -2.0;
// How gradually a stroke enters: in levels, and in columns.
const float kLevelRamp = 0.4;
const float kColumnRamp = 0.5;
// Past the finest level and the darkest column strokes widen, as those of the texture do, but only so far.
const float kMostWidening = 8.0;
// The place of a dash on its stroke fills the bits of the key that the ID leaves.
const float kDashPlacesPerTile = float(1 << (31 - kTamListIdBits));

// A want is a tone and a level of detail. Level 0 is the map's coarsest.
struct Layer {
    int index;
    vec2 want;
    mat2 wantPerPixel;
    float widening;
    int axis;  // of the grid: the one that the strokes cross most steeply
    mat2 pixelFromTile;
} layer;

// One copy of a listed stroke, where it crosses the grid line through the sample.
struct Crossing {
    ivec2 key;
    vec2 direction;
    float halfLength;
    vec2 entry;  // the want at which it is half grown
    float t;     // in tiles from its middle
    vec2 toLine;
};

// Below 0 the stroke is absent, and at 1 it is whole. None has begun at tone 0.
float growthOf(vec2 entry, vec2 pixelOffset) {
    vec2 ramp = vec2(min(kColumnRamp * settings.tamDarkest / kTamColumns, 2.0 * entry.x), kLevelRamp);
    vec2 growth = min((layer.want + layer.wantPerPixel * pixelOffset - entry) / ramp + 0.5, 1.0);
    // The floor keeps the product negative where both are.
    return min(growth.x, growth.y) * max(max(growth.x, growth.y), 0.25);
}

// Zooming in lengthens a stroke beyond what a cubic can follow, so it breaks into dashes of this half length.
// As they draw apart, new ones grow between them. All of these are in dash places.
float dashHalfLength() {
    float longest = look.hatchLength * (1.0 + look.hatchLengthVariation);
    return clamp(0.5 * longest * tiling.x / frame.pixelsPerUnit, 1.0 / kDashPlacesPerTile, 0.5) *
           kDashPlacesPerTile;
}

int dashCovering(float place, int period, float halfLength) {
    int old = 2 * period * int(round(place / float(2 * period)));
    float past = place - float(old);
    return abs(past) > halfLength ? old + int(sign(past)) * period : old;
}

void appendCrossing(Crossing stroke) {
    vec2 tangent = layer.pixelFromTile * stroke.direction;
    float halfPiece = min(0.5 * float(spacing) / abs(tangent[1 - layer.axis]), 0.5 * stroke.halfLength);
    vec2 toEnd = tangent * halfPiece;
    vec2 growth =
        vec2(growthOf(stroke.entry, stroke.toLine - toEnd), growthOf(stroke.entry, stroke.toLine + toEnd));
    vec2 grownLength = stroke.halfLength * growth / thinnest();
    vec2 t = stroke.t + vec2(-halfPiece, halfPiece);

    vec2 extent =
        clamp((vec2(-1.0, 1.0) * stroke.halfLength - stroke.t) / halfPiece, kUnbounded.x, kUnbounded.y);
    keepPositive(extent, grownLength - t);
    keepPositive(extent, grownLength + t);
    vec2 widths = max(growth, thinnest()) * layer.widening;

    float longest = dashHalfLength();
    int period = 1 << findMSB(int(2.0 * longest));
    vec2 places = clamp(t, -stroke.halfLength, stroke.halfLength) * kDashPlacesPerTile;
    int first = dashCovering(places.x, period, longest);
    int last = min(dashCovering(places.y, period, longest), first + 2 * period);
    for (int dash = first; dash <= last; dash += period) {
        float halfLength = dash == 0 ? longest : min(longest, float(dash & -dash) - longest);
        vec2 ends =
            ((float(dash) + vec2(-halfLength, halfLength)) / kDashPlacesPerTile - stroke.t) / halfPiece;
        appendPiece(layer.index, stroke.key | ivec2(0, dash << kTamListIdBits), stroke.toLine, stroke.t,
                    vec3(toEnd, halfPiece), vec2(max(extent.x, ends.x), min(extent.y, ends.y)), widths);
    }
}

// Walks the stretch of grid line that this sample answers for, in steps so short that one list has all the
// strokes that cross each. `at` and `direction` are in the tile's coordinates.
void gatherLayer(vec2 at, vec2 direction, mat2 tileFromPixel) {
    vec2 gradient = vec2(-direction.y, direction.x) * tileFromPixel;
    layer.axis = abs(gradient.x) > abs(gradient.y) ? 0 : 1;
    vec2 tilesPerPixel = tileFromPixel[layer.axis];
    float reach = 0.5 * float(spacing);
    if (spacing == 1)
        reach = max(reach, 0.5 * look.strokeWidth * length(gradient) / abs(gradient[layer.axis]));

    vec2 most = layer.want + reach * (abs(layer.wantPerPixel[0]) + abs(layer.wantPerPixel[1])) +
                0.5 * vec2(kColumnRamp * settings.tamDarkest / kTamColumns, kLevelRamp);
    int mip = clamp(settings.tamLevels - 1 - int(ceil(most.y)), 0, settings.tamLevels - 1);
    int size = textureSize(lists, 0).x >> mip;
    vec2 stepsPerPixel = abs(vec2(dot(direction, tilesPerPixel), gradient[layer.axis])) *
                         float(size * kTamListTexels) / kTamListStep;
    int steps = clamp(int(ceil(2.0 * reach * max(stepsPerPixel.x, stepsPerPixel.y))), 1, kMostSteps);
    float stride = 2.0 * reach / float(steps);

    for (int step = 0; step < steps; ++step) {
        vec2 texel = floor((at + tilesPerPixel * ((float(step) + 0.5) * stride - reach)) * float(size));
        uint list = texelFetch(lists, ivec2(texel) & (size - 1), mip)[layer.index];
        int first = int(list >> kTamListCountBits);
        int end = first + int(bitfieldExtract(list, 0, kTamListCountBits));
        for (int i = first; i < end; ++i) {
            int entry = int(texelFetch(listEntries, i).x);
            int id = entry & ((1 << kTamListIdBits) - 1);
            vec4 line = texelFetch(listedStrokes, 2 * id);
            vec3 lengthAndEntry = texelFetch(listedStrokes, 2 * id + 1).xyz;
            if (lengthAndEntry.y > most.x) break;

            // A stroke wraps round the tile, so it takes t to tell which tile's copy this is.
            float listedT = float(entry >> kTamListIdBits) / float(1 << (30 - kTamListIdBits));
            vec2 tile = round((texel + 0.5) / float(size) - listedT * line.zw - line.xy);
            vec2 fromMiddle = at - tile - line.xy;
            vec2 normal = vec2(-line.w, line.z);
            float pixels = -dot(fromMiddle, normal) / dot(tilesPerPixel, normal);
            if (floor((pixels + reach) / stride) != float(step)) continue;

            appendCrossing(Crossing(ivec2(bitfieldInsert(int(tile.x), int(tile.y), 16, 16), id), line.zw,
                                    lengthAndEntry.x, lengthAndEntry.yz,
                                    dot(fromMiddle + pixels * tilesPerPixel, line.zw),
                                    pixels * vec2(1 - layer.axis, layer.axis)));
        }
    }
}

// The tone, and the level of each layer. Unlike a texture of greys, lists let each layer have its own.
vec3 wantsOn(SurfaceTriangle triangle, vec3 weights) {
    SurfacePoint point = pointOn(triangle, weights);
    mat2 uvFromPixel = smoothUvFromPixel(point);
    vec2 mips = vec2(mipLevelAcross(directionOf(0), uvFromPixel),
                     mipLevelAcross(directionOf(1), uvFromPixel));
    return vec3(chartTone(toneAt(point), point.weight),
                max(float(settings.tamLevels - 1) - mips, kCoarsestLevel));
}

void gatherChart(SurfaceTriangle triangle, Barycentrics at, mat2 uvFromPixel) {
    vec3 wants = wantsOn(triangle, at.weights);
    // Anything steeper is an edge in the tone or the level, which would be extrapolated into spikes.
    vec3 steepest = vec3(0.25, 1.0, 1.0) / float(spacing);
    vec3 rightwards = clamp((wantsOn(triangle, at.weights + kProbe * at.perPixel[0]) - wants) / kProbe,
                            -steepest, steepest);
    vec3 upwards = clamp((wantsOn(triangle, at.weights + kProbe * at.perPixel[1]) - wants) / kProbe,
                         -steepest, steepest);
    float pastDarkest = max(log(max(1.0 - wants.x, 1e-3)) / log(1.0 - settings.tamDarkest), 1.0);

    mat2 turn = tileFromUv();
    vec2 inTiles = turn * pointOn(triangle, at.weights).uv;
    layer.pixelFromTile = inverse(turn * uvFromPixel);
    for (layer.index = 0; layer.index < 2 && wants.x > 1e-3; ++layer.index) {
        int level = 1 + layer.index;
        layer.want = vec2(wants.x, wants[level]);
        layer.wantPerPixel = mat2(rightwards.x, rightwards[level], upwards.x, upwards[level]);
        layer.widening =
            min(pastDarkest * exp2(max(wants[level] - float(settings.tamLevels - 1), 0.0)), kMostWidening);
        gatherLayer(inTiles, normalize(turn * directionOf(layer.index)), turn * uvFromPixel);
    }
}

void main() {
    gatherCharts();
}
