// What the depth prepass saw at each pixel. A place outside the picture has the nearest pixel's.

uniform usampler2DRect visibleTriangles;
uniform sampler2DRect visibleDepth;

bool isEmpty(float depth) {
    return depth == 0.0;
}

float depthAt(vec2 pixel) {
    return -texture(visibleDepth, pixel).r;
}

// The triangle, and its region's tag. Only depth is cleared, so where the pixel is empty these are the
// leftovers of other frames.
uvec2 seenAt(vec2 pixel) {
    return texture(visibleTriangles, pixel).xy;
}

// Whether this region is what is seen at a pixel of this depth.
bool showsRegion(vec2 pixel, float depth, uint tag) {
    return seenAt(pixel).y == tag && !isEmpty(depth);
}
