// The one lighting model of all techniques. Tone is the share of paper under ink.
#include "frame.glsl"
#include "material.glsl"
#include "surface_point.glsl"

uniform sampler2DShadow shadowMap;

// Light wraps this far past the terminator, which keeps the form in the shade.
const float kWrap = 0.25;
const float kLitAtTerminator = kWrap / (1.0 + kWrap);

// 0 in a cast shadow and 1 outside. Looking from a little above the surface keeps it from shadowing itself.
float sunlightAt(vec3 position, vec3 normal, uint flags) {
    float texel = 1.0 / float(textureSize(shadowMap, 0).x);
    vec3 lifted = position + 5.0 * texel * normal;
    // Strokes would turn the sliver of shadow under the model's lit foot into a row of barbs.
    if (isGround(flags)) lifted += 8.0 * texel * frame.towardsLight;
    vec3 at = min(0.5 + 0.5 * (frame.shadowFromWorld * vec4(lifted, 1.0)).xyz, vec3(2.0, 2.0, 0.999));
    float sum = 0.0;
    for (int tap = 0; tap < 4; ++tap) {
        sum += textureLod(shadowMap, at + texel * vec3(vec2(tap & 1, tap >> 1) - 0.5, -1.0), 0.0);
    }
    return sum / 4.0;
}

// The shadow fades away from the model, as in a vignette, so that it never meets the picture's edge.
float groundTone(vec3 position, float sunlight) {
    float away = length((position.xz - frame.footprint.xy) / frame.footprint.zw);
    vec3 onPicturePlane = (position - frame.eye.xyz * dot(position, frame.eye.xyz)) /
                          (1.0 - frame.eye.w * dot(position, frame.eye.xyz));
    float below = abs(onPicturePlane.y) * inversesqrt(1.001 - frame.eye.y * frame.eye.y);
    float beside = sqrt(max(dot(onPicturePlane, onPicturePlane) - below * below, 0.0));
    float fade = smoothstep(0.0, 0.45, 1.0 - away) * smoothstep(0.0, 0.14, 1.04 - max(below, beside));
    return 0.65 * settings.toneDarkest * (1.0 - sunlight) * fade * (1.0 - frame.inkIsLight);
}

float litAt(SurfacePoint point, float sunlight) {
    float facing = dot(point.normal, frame.towardsLight);
    float lit = clamp((facing + kWrap) / (1.0 + kWrap), 0.0, 1.0);
    // A cast shadow is as dark as the terminator, so the shadow map's jagged own terminator never shows.
    if (kWithShadows) lit -= 0.88 * (1.0 - sunlight) * max(lit - kLitAtTerminator, 0.0);
    return lit + 0.5 * settings.lightReflected * smoothstep(0.1, 1.0, -facing);
}

// Negative in highlights, which tells how far a point is from its first stroke.
float signedToneAt(SurfacePoint point) {
    float sunlight =
        kWithShadows || kWithGround ? sunlightAt(point.position, point.normal, point.flags) : 1.0;
    if (isGround(point.flags)) return groundTone(point.position, sunlight);
    if (settings.toneConstant >= 0.0) return settings.toneConstant;

    point = withRelief(point);
    // Highlights are brighter than paper until the end, so that slight dimming leaves them bare.
    float darkest = settings.toneDarkest;
    float bright = 1.0 - darkest + darkest * litAt(point, sunlight) / (1.0 - settings.toneHighlight);
    bright *= 1.0 - settings.toneCavity * point.cavity;
    if (kWithMaterials || kWithPlainMaterial) bright = 1.0 - withMaterial(1.0 - bright, point);

    float tone =
        0.5 * darkest + settings.toneContrast * (1.0 - bright - 0.5 * darkest) - settings.toneBrightness;
    tone = mix(tone, darkest - tone, frame.inkIsLight);
    if (kWithIndication) tone -= darkest * indicationAt(point);
    // An even field of faint strokes reads as rain. Darker tones catch up with their own.
    if (isFlat(point.flags) && settings.toneBareFlats > 0.0)
        tone = min(tone, 3.0 * (tone - settings.toneBareFlats));
    return min(tone, max(darkest, 0.94));
}

float toneAt(SurfacePoint point) {
    return max(signedToneAt(point), 0.0);
}
