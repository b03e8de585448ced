// Finds suggestive contours (DeCarlo, Finkelstein, Rusinkiewicz and Santella 2003): where the curvature along
// the line of sight passes through zero, and grows towards the eye.
#include "constants.glsl"
const uint kItemsPerInvocation = kEdgesPerInvocation;
#include "lines/find.glsl"

// In inverse squared model radii: the growth at which a line appears, and at which it has its full weight.
const vec2 kGrowth = vec2(90.0, 520.0);
// Where the surface faces the eye more than this, the line of sight has no steady direction on it.
const vec2 kMostFacing = vec2(0.72, 0.92);
// In model radii: the size of feature that such a line stands for.
const float kFeatureSize = 0.12;

// Gives the curvature along the line of sight.
float radialCurvatureAt(uint texel, vec4 eye, out vec3 position, out vec3 normal) {
    vec4 first = pointAt(texel);
    vec4 second = pointAt(texel + 1u);
    vec4 third = pointAt(texel + 2u);
    position = first.xyz;
    normal = second.xyz;
    mat3 tensor = mat3(first.w, third.yz, third.y, second.w, third.w, third.zw, third.x);
    vec3 across = cross(normal, eye.xyz - eye.w * position);
    return dot(across, tensor * across) / (dot(across, across) + 1e-20);
}

bool findSegment(uvec4 item, Viewpoint view, out Segment segment) {
    vec4 eye = view.eye;
    mat3 corners, normals;
    vec3 radial;
    for (int k = 0; k < 3; ++k) radial[k] = radialCurvatureAt(item[k], eye, corners[k], normals[k]);

    // The line parts one corner from the other two, and that one is brought to the front.
    bvec3 convex = greaterThan(radial, vec3(0.0));
    if (convex.x == convex.y && convex.y == convex.z) return false;
    mat3 c = convex.y == convex.z   ? corners
             : convex.x == convex.z ? mat3(corners[1], corners[2], corners[0])
                                    : mat3(corners[2], corners[0], corners[1]);
    vec3 k = convex.y == convex.z ? radial : convex.x == convex.z ? radial.yzx : radial.zxy;

    vec3 area = cross(c[1] - c[0], c[2] - c[0]);
    vec3 gradient =
        cross(area, k.x * (c[2] - c[1]) + k.y * (c[0] - c[2]) + k.z * (c[1] - c[0])) / dot(area, area);
    vec3 normal = normalize(normals * vec3(1.0));
    vec3 sight = normalize(eye.xyz - eye.w * c[0]);
    float facing = dot(normal, sight);
    float strength = smoothstep(kGrowth.x, kGrowth.y, dot(gradient, sight - facing * normal)) *
                     (1.0 - smoothstep(kMostFacing.x, kMostFacing.y, facing));

    mat2x3 ends = mat2x3(mix(c[0], c[1], k.x / (k.x - k.y)), mix(c[0], c[2], k.x / (k.x - k.z)));
    segment = Segment(ends, vec2(sqrt(strength)), kFeatureSize, kSuggestiveLine, idOfPlace(c[0]), false);
    return facing > 0.0 && strength > 0.0;
}
