// Lays the wet pigment: the surface's colour, and two glazes over the shade. Alpha marks where it is wet.
#include "lines/noise.glsl"
#include "paper/pigment.glsl"
#include "tone.glsl"
#include "visible_surface.glsl"

layout(location = 0) out vec4 pigment;

// In pixels: the size of the pools that the water leaves, and of their ragged rims.
const vec2 kPools = vec2(70.0, 17.0);
// The shades at which each glaze begins, and how gradually.
const vec2 kGlazes = vec2(0.42, 0.68);
const float kGlazeEdge = 0.07;
// Each is made of the shade's colour and of more of the surface's own, or warm colours would turn muddy.
const float kGlazeCoolness = 0.34;
const float kGlazeDepth = 0.3;
// The share of a dark colour's pigment that is left out, so that lines still show on it.
const float kDarkThinning = 0.45;

void main() {
    pigment = vec4(0.0);
    vec2 pixel = min(2.0 * gl_FragCoord.xy + 0.5, frame.size - 0.5);
    if (isEmpty(depthAt(pixel))) return;
    uvec2 seen = seenAt(pixel);
    SurfaceTriangle triangle = fetchTriangle(seen.x, fetchInstance(seen.y));
    takeLook(lookOf(triangle.member));
    SurfacePoint point = pointOn(triangle, barycentricsAt(triangle, pixel).weights);
    Shadow shadow = shadowAt(point.position, point.normal, point.flags);
    if (!look.hatchEnabled || (isGround(point.flags) && shadow.share == 0.0)) return;

    vec4 flow = noiseOnModel(point.position, kPools.x) + 0.4 * noiseOnModel(point.position.yzx, kPools.y);
    vec3 glaze = look.washShading * pigmentOf(look.washShadeColor);
    vec3 density;
    if (isGround(point.flags)) {
        float shade = groundTone(point.position, shadow) / max(kGroundShade * look.toneDarkest, 0.01);
        density = 0.7 * glaze * smoothstep(0.05, 0.6, shade * (1.0 + 0.4 * flow.y));
    } else {
        point = withRelief(point);
        float shade = 1.0 - lightAt(point, shadow) * (1.0 - look.toneCavity * cavityAt(point));
        shade = isCap(point.flags) ? 0.0 : shade + 0.09 * flow.y;
        vec4 surface = surfaceColorAt(point);
        vec3 local = pigmentOf(mix(look.washColor, surface.rgb, surface.a * look.washFromMaterial));
        local /= 1.0 + 2.0 * kDarkThinning * min(min(local.r, local.g), local.b);
        vec2 glazes = smoothstep(kGlazes - kGlazeEdge, kGlazes + kGlazeEdge, vec2(shade));
        density = local * mix(1.0, mix(0.15, 1.15, smoothstep(0.03, 0.4, shade)), look.washShading) +
                  (glaze * kGlazeCoolness + look.washShading * kGlazeDepth * local) * (glazes.x + glazes.y);
    }
    // Pigments part a little as they settle, which shifts the hue from pool to pool.
    density *= max(1.0 + 0.3 * flow.x + 0.09 * flow.zwy, 0.0);
    pigment.a = 1.0;
    pigment.rgb = look.washAmount * (1.0 - hazeAt(point.position)) * density / kDeepestPigment;
}
