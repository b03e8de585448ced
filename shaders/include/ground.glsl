// The shadow on the ground, which is otherwise unseen.
#include "lighting.glsl"

// As a share of tone.darkest.
const float kGroundShade = 0.66;
// The tangent of the sun's radius, were it as large as a window.
const float kPenumbra = 0.07;
const int kPenumbraTaps = 8;
// Lighter hatching than this would be loose scraps, so the shadow ends there, in the points of its strokes.
const float kFaintestShadow = 0.08;

// The shadow of something thin and high, such as a wire, would be a stray line. It dissolves in its penumbra.
float solidityOfShadow(vec3 position, Shadow shadow) {
    vec3 middle = 0.5 + 0.5 * shadowClipOf(position);
    float radius = 0.5 * kPenumbra * shadow.distance * frame.shadowFit.z;
    const float goldenAngle = 2.39996;
    float share = 0.0;
    for (int tap = 0; tap < (shadow.share > 0.0 ? kPenumbraTaps : 0); ++tap) {
        float turn = goldenAngle * float(tap);
        vec3 at = middle +
                  radius * sqrt((float(tap) + 1.0) / float(kPenumbraTaps)) * vec3(cos(turn), sin(turn), 0.0);
        share += (isOnShadowMap(at) ? shadowOfTexel(at).x : 1.0) / float(kPenumbraTaps);
    }
    return smoothstep(0.4, 0.85, share);
}

// The shadow fades away from the model, as in a vignette, so that it never meets the picture's edge.
float groundTone(vec3 position, Shadow shadow) {
    float away = length((position.xz - frame.footprint.xy) / frame.footprint.zw);
    float towardsViewer = dot(position, frame.eye.xyz);
    vec3 onPicturePlane = (position - frame.eye.xyz * towardsViewer) / (1.0 - frame.eye.w * towardsViewer);
    float below = abs(onPicturePlane.y) * inversesqrt(1.001 - frame.eye.y * frame.eye.y);
    float beside = sqrt(max(dot(onPicturePlane, onPicturePlane) - below * below, 0.0));
    float fade = smoothstep(0.0, 0.45, 1.0 - away) * smoothstep(0.0, 0.25, 1.08 - max(below, beside)) *
                 solidityOfShadow(position, shadow);
    float tone = kGroundShade * settings.toneDarkest * shadow.share * fade * (1.0 - frame.inkIsLight);
    return min(tone, 4.0 * (tone - kFaintestShadow));
}
