// How much light reaches a point: a key light with its shadow, a fill light, and what bounces back.
#include "shadow.glsl"
#include "surface_point.glsl"

uniform sampler2DRect shadowMap;

// Light wraps this far past the terminator, which keeps the form in the shade.
const float kWrap = 0.25;
const float kLitAtTerminator = kWrap / (1.0 + kWrap);

// In texels of the shadow map.
const float kNormalOffset = 2.5;
const float kDepthBias = 2.0;
// Strokes would turn the sliver of shadow under the model's lit foot into a row of barbs.
const float kGroundOffset = 6.0;

struct Shadow {
    float share;     // 1 in a cast shadow and 0 outside
    float distance;  // to what casts it, in model radii
    vec3 slope;      // of the share, in the world
};

// The finest cascade that holds a point.
struct Cascade {
    vec4 fit;
    float index;
};

Cascade cascadeAt(vec3 position) {
    // Leaves room for the offsets and the taps round the point.
    const float rim = 0.95;
    Cascade cascade = Cascade(frame.shadowFits[0], 0.0);
    for (int i = 1; i < kCascades; ++i) {
        vec4 clip = fitted(frame.lightFromWorld * vec4(position, 1.0), frame.shadowFits[i]);
        if (max(abs(clip.x), abs(clip.y)) < rim * clip.w) cascade = Cascade(frame.shadowFits[i], float(i));
    }
    return cascade;
}

// xy run from 0 to 1 across the cascade, and z is as in the map.
vec3 placeIn(Cascade cascade, vec3 position) {
    vec4 clip = fitted(frame.lightFromWorld * vec4(position, 1.0), cascade.fit);
    if (kWithFreeCamera) clip /= max(clip.w, 1e-9);
    return vec3(0.5 + 0.5 * clip.xy, clip.z);
}

// How far what the map holds lies before a depth, or 0 if it does not. The ground lies partly beyond the far
// plane, where an empty texel must not count as a caster.
float heightOfCaster(float caster, float depth) {
    return caster > 0.0 ? max(caster - depth + roundingOf(depth), 0.0) : 0.0;
}

// Takes the gradient of something from the texels of a cascade into the world.
vec3 slopeInWorld(Cascade cascade, vec3 position, vec2 perTexel) {
    vec2 perUnit = perTexel * 0.5 * float(textureSize(shadowMap).y) * cascade.fit.z;
    vec4 lit = kWithFreeCamera ? frame.lightFromWorld * vec4(position, 1.0) : vec4(0.0, 0.0, 0.0, 1.0);
    return (vec4(perUnit, 0.0, -dot(perUnit, lit.xy) / lit.w) * frame.lightFromWorld).xyz / lit.w;
}

bool isOnShadowMap(vec3 at) {
    return at.xy == clamp(at.xy, 0.0, 1.0);
}

// Looking from a little above the surface keeps it from shadowing itself.
Shadow shadowAt(vec3 position, vec3 normal, uint flags) {
    if (!kWithShadows && !kWithGround) return Shadow(0.0, 0.0, vec3(0.0));
    Cascade cascade = cascadeAt(position);
    float texel = 1.0 / float(textureSize(shadowMap).y);
    float texelInWorld = 2.0 * texel / cascade.fit.z;
    vec3 towardsSource = frame.shadowSource.xyz;
    if (kWithFreeCamera) {
        texelInWorld *= (frame.lightFromWorld * vec4(position, 1.0)).w;
        towardsSource = normalize(towardsSource - frame.shadowSource.w * position);
    }
    vec3 offset = kNormalOffset * normal + (isGround(flags) ? kGroundOffset : kDepthBias) * towardsSource;
    vec3 at = placeIn(cascade, position + texelInWorld * offset);

    // A box filter two texels wide, which touches 3 by 3 of them.
    float size = float(textureSize(shadowMap).y);
    vec2 inTexels = at.xy * size;
    vec2 share = fract(inTexels);
    mat3 before, covered;
    for (int i = 0; i < 9; ++i) {
        vec2 place = floor(inTexels) + vec2(i / 3, i % 3) - 0.5;
        if (kCascades > 1) place.x = clamp(place.x, 0.5, size - 0.5) + cascade.index * size;
        before[i / 3][i % 3] = heightOfCaster(texture(shadowMap, place).x, at.z);
        covered[i / 3][i % 3] = sign(before[i / 3][i % 3]);
    }
    vec3 across = 0.5 * vec3(1.0 - share.x, 1.0, share.x), up = 0.5 * vec3(1.0 - share.y, 1.0, share.y);
    const vec3 change = vec3(-0.5, 0.0, 0.5);
    float cover = dot(up, covered * across);
    vec2 perTexel = vec2(dot(up, covered * change), dot(change, covered * across));
    // The depths of a lamp are so small that every caster counts as near, as it is in a room.
    float distance = 2.0 * dot(up, before * across) / max(cover, 1e-6);
    float strength = isOnShadowMap(at) ? frame.shadowStrength : 0.0;
    return Shadow(strength * cover, distance, strength * slopeInWorld(cascade, position, perTexel));
}

// In a room or a street, light comes back from every wall, and most of all from the floor. The small shadows
// of a lamp stay dark, but the sun's may fill the whole view, and the eye adapts to them.
float bouncedAt(vec3 normal, float lit, Shadow shadow) {
    const float fromWalls = 0.25;
    const float fromFloor = 0.3;
    float keptInShadow = mix(1.15, 0.35, frame.indoors);
    float bounced = (fromWalls + fromFloor * max(-normal.y, 0.0)) * max(1.1 - lit, 0.0);
    return kWithShadows ? bounced * mix(1.0, keptInShadow, shadow.share) : bounced;
}

// From 0 to about 1.
float lightAt(SurfacePoint point, Shadow shadow) {
    vec3 normal = point.normal;
    float facing = dot(normal, frame.towardsLight);
    float lit = clamp((facing + kWrap) / (1.0 + kWrap), 0.0, 1.0);
    // A cast shadow is nearly as dark as the terminator, so the map's own jagged terminator never shows.
    if (kWithShadows) lit -= 0.88 * shadow.share * max(lit - kLitAtTerminator, 0.0);

    // The sky favours what faces up, which parts a lit wall from a lit roof.
    const float skyShare = 0.24;
    // A face is lighter at its end towards the light, as if that were near. An even field would be dull.
    const float gradation = 0.9;
    float slope =
        gradation * dot(point.position, frame.towardsLight - facing * normal) - skyShare * (0.7 - normal.y);
    float filled = max(dot(normal, frame.towardsFill) + kWrap, 0.0) / (1.0 + kWrap);
    // It spares the band just past the terminator: the core shadow, which turns the form.
    if (!isFlat(point.flags)) filled *= mix(0.68, 1.0, smoothstep(0.05, 0.45, abs(facing + 0.08)));
    // What casts a shadow close by keeps out some of the fill too.
    const float reach = 1.2;
    if (kWithShadows)
        filled *=
            1.0 - 0.5 * shadow.share * smoothstep(0.0, 0.3, facing) * max(1.0 - shadow.distance / reach, 0.0);
    lit += settings.lightFill * ((1.0 - lit) * filled * filled + slope * lit);
    lit += 0.5 * settings.lightReflected * smoothstep(0.1, 1.0, -facing);
    return kWithFreeCamera || kWithSection ? lit + frame.immersion * bouncedAt(normal, lit, shadow) : lit;
}
