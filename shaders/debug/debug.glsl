// Colours that tell things apart.
#include "frame.glsl"
#include "hash.glsl"

vec3 colorOf(uint name) {
    vec4 chance = random4(name);
    return (0.45 + 0.45 * chance.y) * (0.55 + 0.45 * cos(6.2831853 * (chance.x + vec3(0.0, 1.0, 2.0) / 3.0)));
}
