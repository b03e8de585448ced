// Emits points along the centre of the ink that stroke.frag lays, for reading back.
#include "brush.glsl"
#include "stroke/gesture.glsl"
#include "stroke/stroke_path.glsl"
#include "visible_surface.glsl"

// As many as fit the least output that OpenGL promises.
const int kMostSpans = 76;

layout(points) in;
layout(points, max_vertices = kMostSpans + 1) out;

layout(location = 0) flat in Segment segment[];

layout(location = 0) out vec4 positionWidthOpacity;
layout(location = 1) flat out uvec4 keyAndMember;
layout(location = 2) flat out uint colorAndFlags;

// The ends of a segment may run over an edge, but its middle was found to be on its surface.
uint memberUnder(Segment own) {
    uint member = kNone;
    for (int tap = 0; tap < 5 && member == kNone; ++tap) {
        vec2 aside = tap == 0 ? vec2(0.0) : vec2(tap & 1, tap >> 1 & 1) - 0.5;
        member = memberAt(pathAt(own, 0.5).position + 2.0 * aside);
    }
    return member;
}

void main() {
    takeLook(lookOfNib(segment[0].nib));
    Gesture gesture = gestureOf(segment[0]);
    float stride = kWithWaves ? min(look.strokeWavelength / 12.0, 3.0) : 3.0;
    int spans =
        clamp(int(max(spansFor(segment[0], 0.2 / frame.scale), ceil(gesture.total / stride))), 4, kMostSpans);
    if (isDot(gesture)) spans = 1;
    uint member = memberUnder(segment[0]);
    for (int i = 0; i <= spans; ++i) {
        float share = float(i) / float(spans);
        PathPoint point = pathAt(segment[0], share);
        float knot = knotAt(mix(segment[0].range.x, segment[0].range.y, share));
        float width = look.strokeWidth * segment[0].width.peak * shareAt(segment[0].width.shares, knot) *
                      widthAt(taperOf(gesture), (share - 0.5) * gesture.total);
        positionWidthOpacity =
            vec4(point.position + swingAt(gesture, share * gesture.total).x * point.left,
                 width, segment[0].opacity * brushOpacity());
        // A bar of this length holds the dot's ink.
        const float quarterPi = 0.7853982;
        vec2 alongBar = vec2((share - 0.5) * quarterPi * width, 0.0);
        if (isDot(gesture))
            positionWidthOpacity.xyz = vec3(pathAt(segment[0], 0.5).position + alongBar, width);
        keyAndMember = uvec4(segment[0].key, member);
        colorAndFlags = bitfieldInsert(segment[0].nib, uint(i == 0) | uint(isDot(gesture)) << 1, 24, 8);
        EmitVertex();
    }
}
