// The one lighting model of all techniques. Tone is the share of paper under ink.
#include "ground.glsl"
#include "lighting.glsl"
#include "material.glsl"
#include "tone_at_lines.glsl"

// For the techniques that cannot rule a cap with lines.
const float kCapTone = 0.2;

float cavityAt(SurfacePoint point) {
    float cavity = point.cavity;
    // Cavities were found in the whole model, and what shut them in may now be cut away.
    if (kWithSection) return 0.6 * cavity * (1.0 - cavity);
    // Little of a room or a street sees the sky, so there only the deep corners count.
    return kWithFreeCamera ? cavity * mix(1.0, 0.7 * cavity * cavity, frame.immersion) : cavity;
}

// What the frame's textures say at a point. It has their slopes too, so that the tone a fraction of a pixel
// away needs no more of their texels.
struct Environment {
    vec3 position;
    Shadow shadow;
    Shadow penumbra;
    LineFields lineFields;
};

Environment environmentOf(SurfacePoint point) {
    Shadow shadow = shadowAt(point.position, point.normal, point.flags);
    return Environment(point.position, shadow, penumbraAt(point.position, shadow, point.flags),
                       lineFieldsAt(point.position));
}

Shadow movedBy(Shadow shadow, vec3 step) {
    shadow.share = clamp(shadow.share + dot(shadow.slope, step), 0.0, 1.0);
    return shadow;
}

// Negative in highlights, which tells how far a point is from its first stroke.
float signedToneAt(SurfacePoint point, Environment near) {
    if (isCap(point.flags)) return kCapTone;
    vec3 step = point.position - near.position;
    Shadow shadow = movedBy(near.shadow, step);
    NearbyLines lines = linesNear(point.position, isFlat(point.flags) ? 0.0 : point.cavity, near.lineFields);
    if (isGround(point.flags))
        return leftForHatching(groundTone(point.position, shadow, movedBy(near.penumbra, step)), lines);
    if (look.toneConstant >= 0.0) return look.toneConstant;

    point = withRelief(point);
    // Highlights are brighter than paper until the end, so that slight dimming leaves them bare.
    float darkest = look.toneDarkest;
    float bright = 1.0 - darkest +
                   darkest * lightAt(point, shadow) / (1.0 - look.toneHighlight);
    bright *= 1.0 - look.toneCavity * (1.0 - kBusyOpenness * lines.busyness) * cavityAt(point);
    if (kWithMaterials || kWithPlainMaterial) bright = 1.0 - withMaterial(1.0 - bright, point);

    float tone =
        0.5 * darkest + look.toneContrast * (1.0 - bright - 0.5 * darkest) - look.toneBrightness;
    tone = separated(tone, lines);
    tone = mix(tone, darkest - tone, frame.inkIsLight);
    if (kWithSurfaceColors) tone = withChroma(tone, point);
    if (kWithIndication) tone -= darkest * indicationAt(point);
    tone -= max(tone, 0.0) * hazeAt(point.position);
    // An even field of faint strokes reads as rain. Darker tones catch up with their own.
    if (isFlat(point.flags) && look.toneBareFlats > 0.0)
        tone = min(tone, 3.0 * (tone - look.toneBareFlats));
    // Some paper always shows, unless the style asks for none.
    return min(leftForHatching(tone, lines), max(darkest, 0.94));
}

float signedToneAt(SurfacePoint point) {
    return signedToneAt(point, environmentOf(point));
}

float toneAt(SurfacePoint point) {
    return look.hatchEnabled ? max(signedToneAt(point), 0.0) : 0.0;
}
