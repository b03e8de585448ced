// Finds the lines that do not depend on the view, such as creases.
const uint kItemsPerInvocation = 1u;
#include "lines/find.glsl"

// In pixels. Shorter segments are taken two, four or eight at a time.
const float kShortestSegment = 1.8;

bool findSegment(uvec4 item, Viewpoint view, out Segment segment) {
    uint kind = bitfieldExtract(item.z, 0, kKindBits);
    bool hasWings = kind == kCreaseLine || kind == kBorderLine;
    uint stride = hasWings ? 3u : 1u;
    uint place = item.y & 0xFFFFu;
    vec2 sizes = exp2(unpackHalf2x16(item.w));

    float w = max(dot(view.clipW, vec4(pointAt(item.x).xyz, 1.0)), 1e-6);
    uint together =
        1u << uint(clamp(ceil(log2(kShortestSegment * w / (sizes.y * view.pixelsPerLength))), 0.0, 3.0));
    if (place % together != 0u) return false;

    uint first = item.x + stride * place;
    vec4 from = pointAt(first);
    vec4 to = pointAt(item.x + stride * min(place + together, item.y >> 16));
    segment = Segment(mat2x3(from.xyz, to.xyz), vec2(from.w, to.w), sizes.x, kind, item.z, false);
    if (hasWings) {
        // The wings belong to the first of the segments.
        Segment own = segment;
        own.ends[1] = pointAt(first + stride).xyz;
        orientByWings(own, pointAt(first + 1u).xyz, pointAt(first + 2u).xyz, view);
        segment.turnsAway = own.turnsAway;
        if (own.ends[0] != from.xyz)
            segment = Segment(mat2x3(to.xyz, from.xyz), own.strengths, sizes.x, kind, item.z, own.turnsAway);
    }
    return true;
}
