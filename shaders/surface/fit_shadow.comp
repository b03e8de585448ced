// Fits the shadow map round the points that are seen (Lauritzen, Salvi and Lefohn 2011), so that shadows stay
// crisp at any zoom. Each group fits one cascade.
#include "frame.glsl"
#include "visibility.glsl"

layout(local_size_x = kGroupSize) in;

uniform vec4 casters;  // the lowest and the highest corner of the model, in the light's space
uniform int cascades;
uniform float finestTexel;
uniform vec4 drawn;  // the lowest and the highest corner of the pixels to look at
layout(std430) restrict writeonly buffer FittedShadow { vec4 fits[]; };

// Odd, so that the grid does not fall between regular bars.
const int kStride = 13;
// In pixels: room for what the grid has missed.
const float kMargin = 60.0;

// So far off that no point is on its map.
const vec4 kUnusedCascade = vec4(1e9, 1e9, 1.0, 0.0);

shared vec4 boxes[kGroupSize];

vec4 widenedTo(vec4 box, vec3 position) {
    vec4 lit = frame.lightFromWorld * vec4(position, 1.0);
    float margin = kMargin / pixelsPerUnitAt(position);
    bool inReach = length(towardsEye(position)) <= frame.eye.w * kCascadeReaches[gl_WorkGroupID.x];
    if (lit.w <= 0.0 || (gl_WorkGroupID.x > 0u && !inReach)) return box;
    return vec4(min(box.xy, (lit.xy - margin) / lit.w), max(box.zw, (lit.xy + margin) / lit.w));
}

void main() {
    vec4 box = vec4(1e9, 1e9, -1e9, -1e9);
    ivec2 first = ivec2(drawn.xy) / kStride * kStride, end = ivec2(drawn.zw);
    for (int y = first.y + int(gl_LocalInvocationID.x) * kStride; y < end.y; y += int(kGroupSize) * kStride) {
        for (int x = first.x + y / kStride % kStride; x < end.x; x += kStride) {
            float depth = depthAt(vec2(x, y) + 0.5);
            if (!isEmpty(depth)) box = widenedTo(box, worldFromPlace(vec3(x, y, depth)));
        }
    }
    boxes[gl_LocalInvocationID.x] = box;
    barrier();
    if (gl_LocalInvocationID.x != 0u) return;

    for (uint i = 1u; i < kGroupSize; ++i) box = vec4(min(box.xy, boxes[i].xy), max(box.zw, boxes[i].zw));
    box = vec4(max(box.xy, casters.xy), min(box.zw, casters.zw));
    if (box.x >= box.z || box.y >= box.w) box = casters;

    // The size changes in steps and the place by whole texels, so the edges of shadows do not swim.
    const float roomForSnapping = 1.03;
    float halfSize = 0.5 * roomForSnapping * max(box.z - box.x, box.w - box.y);
    halfSize = max(halfSize, 0.5 * finestTexel * float(settings.lightShadowResolution));
    float magnification = exp2(floor(-3.0 * log2(halfSize)) / 3.0);
    float texel = 2.0 / (magnification * float(settings.lightShadowResolution));
    vec2 middle = texel * round(0.5 * (box.xy + box.zw) / texel);
    bool isUsed = int(gl_WorkGroupID.x) < cascades;
    fits[gl_WorkGroupID.x] = isUsed ? vec4(middle, magnification, 0.0) : kUnusedCascade;
}
