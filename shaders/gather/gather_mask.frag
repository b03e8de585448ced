// Marks the samples that lie on the model or its shadow, so that the depth test spares the gather shaders all
// the others. It also counts the borders between regions that cross each sample's cell.
#include "gather/clutter.glsl"
#include "instance.glsl"
#include "lighting.glsl"

uniform uint groundInstance;

layout(location = 0) out uint cell;

uint tagAt(ivec2 pixel) {
    pixel = clamp(pixel, ivec2(0), ivec2(frame.size) - 1);
    return isEmpty(depthAt(pixel)) ? kNone : texelFetch(visibleTriangles, pixel, 0).y;
}

// An outline against the paper is not counted: a lone wire keeps its own strokes.
int bordersAlong(ivec2 pixel, uint tag, ivec2 stride, int steps) {
    int borders = 0;
    if (steps > 0) do {
        pixel += stride;
        uint next = tagAt(pixel);
        borders += int(next != tag && next != kNone && tag != kNone);
        tag = next;
    } while (--steps > 0);
    return borders;
}

bool isLitGround(ivec2 pixel, uint tag) {
    if (!kWithGround || tag >> kRegionBits != groundInstance) return false;
    return shadowAt(positionAt(pixel), vec3(0.0, 1.0, 0.0), kOnGround).share == 0.0;
}

void main() {
    ivec2 pixel = pixelOfSample();
    bool empty = isEmpty(depthAt(pixel));
    uint tag = texelFetch(visibleTriangles, pixel, 0).y;
    gl_FragDepth = empty || isLitGround(pixel, tag) ? 1.0 : 0.0;
    cell = kEmptyCell;
    if (empty || kWithDenseSamples) return;

    int before = spacing / 2, after = spacing - before;
    // Lanes that have returned may still fetch, and should not pull more of the picture into the cache.
    ivec2 up = ivec2(0, !empty);
    cell = packCell(tag, bordersAlong(pixel, tag, -up.yx, before) + bordersAlong(pixel, tag, up.yx, after) +
                             bordersAlong(pixel, tag, -up, before) + bordersAlong(pixel, tag, up, after));
}
