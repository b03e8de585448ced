// The directions that the layers of hatching run in, as unit vectors in uv.
#include "frame.glsl"
#include "surface_point.glsl"

// The surface's own direction.
vec2 bearing = vec2(1.0, 0.0);

void takeBearing(SurfacePoint point) {
    if (!kWithSlopes) return;
    vec2 rise = vec2(point.alongU.y / dot(point.alongU, point.alongU),
                     point.alongV.y / dot(point.alongV, point.alongV));
    // The sine of about a degree. A level face has no slope to follow.
    bool slopes = length(rise) * length(point.alongU) > 0.02;
    bool follows = look.hatchFollows == kHatchFollowsSlope && isFlat(point.flags) && !isCap(point.flags);
    bearing = follows && slopes ? -normalize(rise) : vec2(1.0, 0.0);
}

vec2 directionOf(int layer) {
    vec2 direction = frame.layerDirections[layer].xy;
    if (kWithParts) {
        vec4 turns = vec4(0.0, look.hatchAngle2, look.hatchAngle3, look.hatchAngle4);
        float angle = radians(look.hatchAngle + turns[layer]);
        direction = vec2(cos(angle), sin(angle));
    }
    return kWithSlopes ? mat2(bearing, -bearing.y, bearing.x) * direction : direction;
}
