// Marks the samples that lie on the model or its ground, so that the depth test spares the gather shaders all
// the others. It also counts the borders between regions that cross each sample's cell.
#include "gather/clutter.glsl"

layout(location = 0) out uint cell;

// A bit for each step from one side of the cell to the other that changes the tag.
uint changesAlong(vec2 pixel, vec2 stride) {
    uint tag = seenAt(pixel).y;
    uint changes = 0u;
    int step = 0;
    do {
        pixel += stride;
        uint next = seenAt(pixel).y;
        changes |= uint(next != tag) << step;
        tag = next;
    } while (++step < spacing);
    return changes;
}

// An outline against the paper is not counted: a lone wire keeps its own strokes.
int bordersAlong(vec2 middle, vec2 stride) {
    vec2 start = middle - float(spacing >> 1) * stride;
    int borders = 0;
    // Depth is read only where the tag changes, since most of this pass is spent waiting for memory.
    uint changes = changesAlong(start, stride);
    if (changes != 0u) do {
        // Lanes that have left the loop may still fetch, so they all read one place.
        vec2 pixel = changes != 0u ? start + float(findLSB(changes)) * stride : vec2(0.0);
        borders += int(!isEmpty(depthAt(pixel)) && !isEmpty(depthAt(pixel + stride)));
        changes &= changes - 1u;
    } while (changes != 0u);
    return borders;
}

void main() {
    vec2 pixel = pixelOfSample();
    bool empty = isEmpty(depthAt(pixel));
    gl_FragDepth = empty ? 1.0 : 0.0;
    cell = kEmptyCell;
    // Lanes that have returned may still fetch, and should not pull more of the picture into the cache.
    if (empty) pixel = vec2(0.0);
    if (empty || kWithDenseSamples) return;
    int borders = bordersAlong(pixel, vec2(1.0, 0.0)) + bordersAlong(pixel, vec2(0.0, 1.0));
    cell = packCell(seenAt(pixel).y, borders);
}
