// The colours of the inks.
#include "frame.glsl"
#include "material.glsl"

// The layer that a light ink takes, if there is one.
const int kHeighteningLayer = 3;

bool heightens() {
    return kWithHeightening && look.inkHeightening > 0.0;
}

// A pale surface is drawn in a deeper shade of its hue, which shows on the paper.
vec3 deepened(vec3 color) {
    const float palest = 0.66;
    color = mix(color, 1.0 - color, frame.inkIsLight);
    color = pow(max(color, 1e-6), vec3(1.0 + 6.0 * max(greyOf(color) - palest, 0.0)));
    color *= min(palest / max(greyOf(color), 1e-6), 1.0);
    return mix(color, 1.0 - color, frame.inkIsLight);
}

// What the ink takes from a point of the surface.
struct Tint {
    vec4 color;   // as surfaceColorAt gives it
    float shade;  // from 0 where it faces the light to 1
};

Tint tintAt(SurfacePoint point) {
    return Tint(surfaceColorAt(point), smoothstep(-0.45, 0.2, -dot(point.normal, frame.towardsLight)));
}

vec3 inkOfLayer(int layer, Tint tint) {
    if (layer == kHeighteningLayer && heightens()) return look.inkHeighteningColor;
    vec3 own = layer == 1 ? look.inkColor2 : layer == 2 ? look.inkColor3 : look.inkColor4;
    if (layer == 0 || isAuto(own)) own = look.inkColor;
    if (tint.color.a == 0.0 || look.inkFromMaterial == 0.0) return own;
    // More strokes of one colour cannot be darker than it, so the shade and the later layers keep more ink.
    const vec4 powers = vec4(1.0, 1.5, 5.5, 10.0);
    return mix(own, deepened(tint.color.rgb), pow(look.inkFromMaterial, powers[layer] + 2.5 * tint.shade));
}
