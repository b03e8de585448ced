// Finds contours as the mesh's own edges, which lie exactly on its silhouette however coarse it is. On a fine
// mesh they tangle, but within a pixel, where merge.comp makes them one.
#include "lines/find.glsl"

const float kEdgeOn = 1e-3;

bool findSegment(uvec4 item, vec4 eye, float handedness, out Segment segment) {
    vec3 from = pointAt(item.x).xyz;
    vec3 to = pointAt(item.y).xyz;
    // An edge is a contour if both of its faces lie on one side of it in the picture.
    vec3 leftwards = handedness * cross(eye.xyz - eye.w * from, to - from);
    float first = dot(leftwards, pointAt(item.z).xyz - from);
    float second = dot(leftwards, pointAt(item.w).xyz - from);

    // It runs with the surface on its left.
    mat2x3 ends = first + second > 0.0 ? mat2x3(from, to) : mat2x3(to, from);
    segment = Segment(ends, vec2(1.0), 0.0, kContourLine, idOfPlace(from));
    // A face that is exactly edge-on counts for both of its edges, since rounding might leave it to neither.
    return first * second > -kEdgeOn * (first * first + second * second);
}
