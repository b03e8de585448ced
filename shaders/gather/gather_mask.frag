// Marks the samples that lie on the model, so that the depth test spares the gather shaders all the others.
// It also counts the borders between regions that cross each sample's cell.
#include "gather/clutter.glsl"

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

void main() {
    ivec2 pixel = pixelOfSample();
    bool empty = isEmpty(depthAt(pixel));
    gl_FragDepth = empty ? 1.0 : 0.0;
    cell = kEmptyCell;
    if (empty || kWithDenseSamples) return;

    uint tag = texelFetch(visibleTriangles, pixel, 0).y;
    int before = spacing / 2, after = spacing - before;
    cell = packCell(tag, bordersAlong(pixel, tag, ivec2(-1, 0), before) +
                             bordersAlong(pixel, tag, ivec2(1, 0), after) +
                             bordersAlong(pixel, tag, ivec2(0, -1), before) +
                             bordersAlong(pixel, tag, ivec2(0, 1), after));
}
