// Rebuilds the surface under a pixel from the triangle that the depth prepass saw there.
#include "frame.glsl"
#include "instance.glsl"
#include "member.glsl"
#include "surface_point.glsl"
#include "visibility.glsl"

uniform usamplerBuffer surfaceVertices;   // SurfaceVertex in surface/surface.hpp
uniform usamplerBuffer surfaceTriangles;  // xyz: vertices; w: the next lap, or 0
uniform usamplerBuffer surfaceInstances;
uniform usamplerBuffer surfaceMaterials;

// Columns are corners, so a product with barycentric weights interpolates.
struct SurfaceTriangle {
    mat3 positions;
    mat3 normals;
    mat3 alongUs;
    mat3 alongVs;
    mat3x4 scalars;  // u, v, weight, cavity
    mat4 paints[3];
    uvec4 maps;
    uint flags;
    uint chart;
    uint member;
    uint nextLap;
};

// Where a pixel lies in a triangle, and how that changes from pixel to pixel.
struct Barycentrics {
    vec3 weights;
    mat2x3 perPixel;
    float depth;
    vec2 depthPerPixel;
};

vec4 fetchFloats(usamplerBuffer source, int texel) {
    return uintBitsToFloat(texelFetch(source, texel));
}

Instance instanceNumbered(uint index) {
    int first = kTexelsPerInstance * int(index);
    return makeInstance(mat3x4(fetchFloats(surfaceInstances, first), fetchFloats(surfaceInstances, first + 1),
                               fetchFloats(surfaceInstances, first + 2)),
                        texelFetch(surfaceInstances, first + 3));
}

Instance fetchInstance(uint tag) {
    return instanceNumbered(tag >> kRegionBits);
}

// A surface without material attributes has only the neutral ones of the ground, which come last.
int materialTexelOf(uint vertex) {
    return min(kTexelsPerPaint * int(vertex), textureSize(surfaceMaterials) - kTexelsPerPaint);
}

mat4 fetchPaint(uint vertex) {
    int first = materialTexelOf(vertex);
    return makePaint(fetchFloats(surfaceMaterials, first), fetchFloats(surfaceMaterials, first + 1),
                     texelFetch(surfaceMaterials, first + 3));
}

SurfaceTriangle fetchTriangle(uint index, Instance instance) {
    uvec4 corners = texelFetch(surfaceTriangles, int(index));
    SurfaceTriangle triangle;
    for (int k = 0; k < 3; ++k) {
        int first = kTexelsPerVertex * int(corners[k]);
        vec4 positionAndWeight = fetchFloats(surfaceVertices, first);
        vec4 normalAndCavity = fetchFloats(surfaceVertices, first + 1);
        vec4 alongUAndU = fetchFloats(surfaceVertices, first + 2);
        vec4 alongVAndV = fetchFloats(surfaceVertices, first + 3);
        triangle.positions[k] = worldPosition(instance, positionAndWeight.xyz);
        triangle.normals[k] = worldNormal(instance, normalAndCavity.xyz);
        triangle.alongUs[k] = worldVector(instance, alongUAndU.xyz);
        triangle.alongVs[k] = worldVector(instance, alongVAndV.xyz);
        triangle.scalars[k] = vec4(alongUAndU.w, alongVAndV.w, positionAndWeight.w, normalAndCavity.w);
        triangle.paints[k] = fetchPaint(corners[k]);
    }
    uvec4 maps = texelFetch(surfaceMaterials, materialTexelOf(corners.z) + 2);
    triangle.maps = scaledMaps(maps, mat3(instance.rows));
    uvec4 numbers = texelFetch(surfaceVertices, kTexelsPerVertex * int(corners.x) + 4);
    triangle.chart = instance.firstChart + numbers.x;
    triangle.flags = numbers.z;
    triangle.member = instance.firstMember + numbers.w;
    triangle.nextLap = corners.w;

    vec3 faceNormal =
        cross(triangle.positions[1] - triangle.positions[0], triangle.positions[2] - triangle.positions[0]);
    if (dot(faceNormal, towardsEye(triangle.positions[0])) < 0.0) triangle.normals = -triangle.normals;
    return triangle;
}

// The member that is seen at a pixel, or kNone.
uint memberAt(vec2 pixel) {
    if (isEmpty(depthAt(pixel))) return kNone;
    uvec2 seen = seenAt(pixel);
    return fetchTriangle(seen.x, fetchInstance(seen.y)).member;
}

// In homogeneous coordinates (Olano and Greer 1997), taken about the pixel to keep precision under zoom.
Barycentrics barycentricsAt(SurfaceTriangle triangle, vec2 pixel) {
    mat4x3 clip = transpose(frame.clipFromWorld * mat3x4(vec4(triangle.positions[0], 1.0),
                                                         vec4(triangle.positions[1], 1.0),
                                                         vec4(triangle.positions[2], 1.0)));
    vec2 fromCentre = pixel - 0.5 * frame.size;
    vec3 xs = 0.5 * frame.size.x * clip[0] - fromCentre.x * clip[3];
    vec3 ys = 0.5 * frame.size.y * clip[1] - fromCentre.y * clip[3];

    vec3 areas = cross(xs, ys);
    mat2x3 areasPerPixel = mat2x3(cross(ys, clip[3]), cross(clip[3], xs));
    float total = dot(areas, vec3(1.0));
    vec3 weights = areas / total;
    mat2x3 perPixel = (areasPerPixel - outerProduct(weights, vec3(1.0) * areasPerPixel)) / total;

    // A corner may lie behind the eye, so nothing is divided by its w.
    float w = dot(weights, clip[3]);
    float depth = -dot(weights, clip[2]) / w;
    return Barycentrics(weights, perPixel, depth, ((clip[2] + depth * clip[3]) / -w) * perPixel);
}

SurfacePoint pointOn(SurfaceTriangle triangle, vec3 weights) {
    // From the first corner, because the weights add up to 1 only within rounding.
    mat3x4 s = triangle.scalars;
    vec4 scalars = s[0] + weights.y * (s[1] - s[0]) + weights.z * (s[2] - s[0]);
    mat4 p[3] = triangle.paints;
    mat4 paint = p[0] + weights.y * (p[1] - p[0]) + weights.z * (p[2] - p[0]);
    return SurfacePoint(triangle.positions * weights, normalize(triangle.normals * weights), scalars.w,
                        scalars.xy, triangle.alongUs * weights, triangle.alongVs * weights, scalars.z,
                        paint, triangle.maps, triangle.flags);
}

mat2 uvPerPixel(SurfaceTriangle triangle, Barycentrics at) {
    mat3x4 s = triangle.scalars;
    return mat3x2(vec2(0.0), s[1].xy - s[0].xy, s[2].xy - s[0].xy) * at.perPixel;
}
