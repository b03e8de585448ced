// How a texture lies on a chart: repeated, and turned to hatch.angle. render/passes/texture_pass.cpp sets the
// uniform.
#include "frame.glsl"
#include "layers.glsl"
#include "surface_point.glsl"

const float kTamColumns = 6.0;

// xy: tiles per unit of uv; z: the pixels per unit of uv that suit the finest mip level; w: how much
// foreshortening along the tile's x counts towards the level.
uniform vec4 tiling;

// The tile's y runs down, as in an image.
mat2 tileFromUv() {
    vec2 direction = directionOf(0);
    return mat2(tiling.xy * direction, tiling.xy * vec2(direction.y, -direction.x));
}

// From the smoothed tangents, so that it does not jump at the edges of triangles.
mat2 smoothUvFromPixel(SurfacePoint point) {
    mat2 m = pixelsPerStep(point.position, point.alongU, point.alongV);
    // The sign of the area is of no account, and at an outline there is none.
    return mat2(m[1].y, -m[0].y, -m[1].x, m[0].x) / max(abs(determinant(m)), 1e-6);
}

// The mip level at which strokes that run in `direction`, a unit vector in uv, have their proper width.
float mipLevelAcross(vec2 direction, mat2 uvFromPixel) {
    vec2 gradient = vec2(-direction.y, direction.x) * uvFromPixel;
    return 0.5 * log2(dot(gradient, gradient) * tiling.z * tiling.z + 1e-12);
}

// Pixels are those before --scale, so that a larger picture shows the same strokes.
float mipLevel(mat2 uvFromPixel) {
    vec2 direction = directionOf(0);
    vec2 along = tiling.w * direction * uvFromPixel;
    vec2 across = vec2(-direction.y, direction.x) * uvFromPixel;
    return 0.5 * log2(max(max(dot(along, along), dot(across, across)) * tiling.z * tiling.z, 1.0));
}

// Where charts overlap, the paper that they leave multiplies.
float chartTone(float tone, float weight) {
    return 1.0 - pow(max(1.0 - tone, 1e-6), weight);
}
