// The shadow on the ground, which is otherwise unseen.
#include "lighting.glsl"

// As a share of tone.darkest.
const float kGroundShade = 0.66;
// The share of that which goes where the model is lightened too; see bouncedAt.
const float kBouncedOnGround = 0.35;
// The tangent of the sun's radius, were it as large as a window.
const float kPenumbra = 0.07;
const int kPenumbraTaps = 8;
// Lighter hatching than this would be loose scraps, so the shadow ends there, in the points of its strokes.
const float kFaintestShadow = 0.08;

// The share of a texel of the widest cascade that is in shadow, and its change from texel to texel.
vec3 shadowOfTexel(vec3 at) {
    float size = float(textureSize(shadowMap).y);
    vec2 corner = round(at.xy * size);
    vec2 share = at.xy * size - corner + 0.5;
    corner.x = clamp(corner.x, 1.0, size - 1.0);
    vec4 casters = textureGather(shadowMap, corner);
    for (int i = 0; i < 4; ++i) casters[i] = sign(heightOfCaster(casters[i], at.z));
    vec2 rows = mix(casters.wx, casters.zy, share.x);
    vec2 columns = mix(casters.wz, casters.xy, share.y);
    return vec3(mix(rows.x, rows.y, share.y), columns.y - columns.x, rows.y - rows.x);
}

// The shadow as the window would cast it. That of something thin and high, such as a wire, would be a stray
// line, and dissolves in this.
Shadow penumbraAt(vec3 position, Shadow shadow, uint flags) {
    Cascade widest = Cascade(frame.shadowFits[0], 0.0);
    vec3 middle = placeIn(widest, position);
    float radius = 0.5 * kPenumbra * shadow.distance * widest.fit.z;
    const float goldenAngle = 2.39996;
    const mat2 turn = mat2(cos(goldenAngle), sin(goldenAngle), -sin(goldenAngle), cos(goldenAngle));
    vec2 outwards = vec2(radius, 0.0);
    vec3 sums = vec3(0.0);
    int taps = isGround(flags) && shadow.share > 0.0 ? kPenumbraTaps : 0;
    for (int tap = 1; tap <= taps; ++tap) {
        vec3 at = middle + vec3(sqrt(float(tap) / float(kPenumbraTaps)) * outwards, 0.0);
        sums += (isOnShadowMap(at) ? shadowOfTexel(at) : vec3(1.0, 0.0, 0.0)) / float(kPenumbraTaps);
        outwards = turn * outwards;
    }
    return Shadow(sums.x, shadow.distance, slopeInWorld(widest, position, sums.yz));
}

// The shadow fades out by the model's rim as the eye sees it, so that it never meets the picture's edge. An
// eye that comes closer than an orbit can has no such rim.
float vignetteAt(vec3 position) {
    const vec2 leaving = vec2(0.75, 0.95);
    float eyeLength = length(frame.eye.xyz) + 1e-20;
    vec3 back = frame.eye.xyz / eyeLength;
    float nearness = frame.eye.w / eyeLength;
    float towardsViewer = dot(position, back);
    vec3 onPicturePlane = (position - back * towardsViewer) / max(1.0 - nearness * towardsViewer, 1e-3);
    float below = abs(onPicturePlane.y) * inversesqrt(1.001 - back.y * back.y);
    float beside = sqrt(max(dot(onPicturePlane, onPicturePlane) - below * below, 0.0));
    return max(smoothstep(0.0, 0.25, 1.08 - max(below, beside)), smoothstep(leaving.x, leaving.y, nearness));
}

float groundTone(vec3 position, Shadow shadow, Shadow penumbra) {
    float away = length((position.xz - frame.footprint.xy) / frame.footprint.zw);
    float fade =
        smoothstep(0.0, 0.45, 1.0 - away) * vignetteAt(position) * smoothstep(0.4, 0.85, penumbra.share);
    // A section from above is a plan, which has nothing outside its walls.
    if (kWithSection) fade *= 1.0 - smoothstep(0.9, 0.98, normalize(towardsEye(position)).y);
    fade *= 1.0 - kBouncedOnGround * frame.immersion;
    float tone = kGroundShade * look.toneDarkest * shadow.share * fade * (1.0 - frame.inkIsLight);
    return min(tone, 4.0 * (tone - kFaintestShadow));
}

float groundTone(vec3 position, Shadow shadow) {
    return groundTone(position, shadow, penumbraAt(position, shadow, kOnGround));
}
