// What the depth prepass saw at each pixel.

uniform usampler2D visibleTriangles;  // x: the triangle; y: its region's tag
uniform sampler2D visibleDepth;

// Only depth is cleared. Where the pixel is empty, visibleTriangles holds the leftovers of other frames.
bool isEmpty(float depth) {
    return depth == 0.0;
}

float depthAt(ivec2 pixel) {
    return -texelFetch(visibleDepth, pixel, 0).r;
}

// Whether this region is what is seen at a pixel of this depth.
bool showsRegion(ivec2 pixel, float depth, uint tag) {
    return texelFetch(visibleTriangles, pixel, 0).y == tag && !isEmpty(depth);
}
