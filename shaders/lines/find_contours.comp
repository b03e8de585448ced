// Finds contours as the mesh's own edges, which lie exactly on its silhouette however coarse it is. On a fine
// mesh they tangle, but within a pixel, where merge.comp makes them one.
#include "constants.glsl"
const uint kItemsPerInvocation = kEdgesPerInvocation;
#include "lines/find.glsl"

bool findSegment(uvec4 item, Viewpoint view, out Segment segment) {
    vec3 from = pointAt(item.x).xyz;
    segment = Segment(mat2x3(from, pointAt(item.y).xyz), vec2(1.0), 0.0, kContourLine, idOfPlace(from), true);
    orientByWings(segment, pointAt(item.z).xyz, pointAt(item.w).xyz, view);
    return segment.turnsAway;
}
