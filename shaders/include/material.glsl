// What a model's materials add to its tone.
#include "frame.glsl"
#include "surface_point.glsl"

uniform sampler2DArray materialTextures;  // layer 0 is white
uniform float typicalGrey;
uniform sampler2D indicationImage;

// Hatching shows no finer detail than this many pixels, and finer detail would make it flicker.
const float kFinestDetail = 3.5;

// The parts of a PackedMap in surface/shading/material_attributes.hpp.
float strengthOf(uint map) {
    return float(map >> 24) / 100.0;
}

float log2DensityOf(uint map) {
    return float(bitfieldExtract(map, 16, 8)) / 8.0 - 16.0;
}

// The sampler repeats. To clamp or mirror, `uv` keeps `margin` away from the image's far side.
vec2 wrapped(vec2 uv, uint map, float margin) {
    uvec2 wraps = uvec2(bitfieldExtract(map, 12, 2), bitfieldExtract(map, 14, 2));
    vec2 mirrored = mix(uv, 1.0 - abs(mod(uv, 2.0) - 1.0), equal(wraps, uvec2(kWrapMirror)));
    return mix(clamp(mirrored, margin, 1.0 - margin), uv, equal(wraps, uvec2(kWrapRepeat)));
}

float greyOf(vec3 srgb) {
    return dot(srgb, vec3(0.2126, 0.7152, 0.0722));
}

vec3 sampleMap(SurfacePoint point, int role, vec2 uv) {
    uint map = point.maps[role];
    // A slanting surface is filtered halfway between its long and its short direction.
    float facing = max(abs(dot(point.normal, normalize(towardsEye(point.position)))), 0.05);
    float reach = kFinestDetail / pixelsPerUnitAt(point.position) * inversesqrt(facing);
    float size = float(textureSize(materialTextures, 0).x);
    float level = max(log2(reach * size) + log2DensityOf(map), 0.0);
    float margin = min(exp2(level) / size, 0.5);
    vec3 place = vec3(wrapped(uv, map, margin), bitfieldExtract(map, 0, 12));
    return textureLod(materialTextures, place, level).rgb;
}

vec3 alongChart(SurfacePoint point, vec2 shares) {
    vec3 direction = shares.x * point.alongU + shares.y * point.alongV;
    direction -= point.normal * dot(direction, point.normal);
    return direction * inversesqrt(dot(direction, direction) + 1e-20);
}

// The normal map turns the normal, and the occlusion map deepens the cavity.
SurfacePoint withRelief(SurfacePoint point) {
    float share = min(look.toneMaterial / kRelativeMaterials, 1.0);
    if (kWithOcclusionMaps) {
        float hidden = 1.0 - sampleMap(point, kOcclusionMap, point.paint[1].xy).x;
        point.cavity = max(point.cavity, min(share * strengthOf(point.maps[kOcclusionMap]) * hidden, 1.0));
    }
    if (kWithNormalMaps) {
        vec2 lean = (255.0 * sampleMap(point, kNormalMap, point.paint[0].zw).xy - 128.0) / 127.0;
        vec2 slope = lean * inversesqrt(max(1.0 - dot(lean, lean), 0.1));
        slope *= share * strengthOf(point.maps[kNormalMap]);
        // Without a map the tangents are zero.
        point.normal = normalize(point.normal + slope.x * alongChart(point, point.paint[2].xy) +
                                 slope.y * alongChart(point, point.paint[2].zw));
    }
    return point;
}

vec3 paintColorAt(SurfacePoint point) {
    return point.paint[3].rgb * (kWithColorMaps ? sampleMap(point, kColorMap, point.paint[0].xy) : vec3(1.0));
}

// Its alpha is 0 where there is no colour to take, as on the ground.
vec4 surfaceColorAt(SurfacePoint point) {
    if (!kWithSurfaceColors || isGround(point.flags) || isCap(point.flags)) return vec4(0.0);
    return vec4(paintColorAt(point), 1.0);
}

// From -1 for much lighter than the rest of the model to 1 for much darker. Past kRelativeMaterials the
// comparison shifts from the rest of the model to white.
float darknessAt(SurfacePoint point) {
    const float kRelativeGain = 1.8;
    // Slight differences would only sprinkle strokes over lit faces.
    const float kUnnoticed = 0.05;
    float grey = greyOf(paintColorAt(point));
    float absolute = smoothstep(kRelativeMaterials, 1.0, look.toneMaterial);
    float relative = typicalGrey - grey;
    relative = kRelativeGain * (relative - clamp(relative, -kUnnoticed, kUnnoticed));
    return look.toneMaterial * mix(clamp(relative, -1.0, 1.0), 1.0 - grey, absolute);
}

// A dark material moves the whole range of tones up and leaves it over half as wide, so that black keeps its
// form. `tone` is 0 in full light and tone.darkest in none.
float withMaterial(float tone, SurfacePoint point) {
    float darkest = look.toneDarkest;
    float darkness = darknessAt(point);
    float ofBlack = mix(0.62 * darkest, mix(darkest, 1.0, 0.5), tone / max(darkest, 0.01));
    tone = mix(tone, darkness > 0.0 ? ofBlack : min(tone, 0.0), abs(darkness));

    float glow = strengthOf(point.maps[kEmissionMap]);
    if (kWithEmissionMaps) glow *= greyOf(sampleMap(point, kEmissionMap, point.paint[1].zw));
    return mix(tone, min(tone, -0.1), min(glow * look.toneMaterial / kRelativeMaterials, 1.0));
}

// A coloured pencil shows a colour only by covering the paper with it.
float withChroma(float tone, SurfacePoint point) {
    vec3 color = surfaceColorAt(point).rgb;
    float highest = max(max(color.r, color.g), color.b);
    float chroma = (highest - min(min(color.r, color.g), color.b)) * inversesqrt(highest + 1e-6);
    return mix(tone, 1.0, 0.7 * look.toneChroma * smoothstep(0.03, 0.6, chroma));
}

// Indication mapping (Freudenberg 2001): how much lighter a point is drawn than it is lit.
float indicationAt(SurfacePoint point) {
    float fromImage = 2.0 * textureLod(indicationImage, point.paint[0].xy, 0.0).r - 1.0;
    return settings.toneIndication * (settings.toneIndicationImage ? fromImage : point.paint[3].w);
}
