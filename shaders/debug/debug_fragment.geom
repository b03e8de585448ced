// Each gathered fragment in its stroke's colour: as a dot, or as the whole piece that it stands for.
#include "debug/debug.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

layout(location = 0) flat in uvec3 key[];
layout(location = 1) in vec4 piece[];

layout(location = 0) flat out vec3 paint;

void main() {
    vec2 ahead = normalize(piece[0].zw + 1e-9);
    vec2 along = settings.debugView == kDebugViewIds ? piece[0].zw : 0.75 * ahead;
    vec2 across = (kWithDenseSamples ? 0.55 : 0.75) * vec2(-ahead.y, ahead.x);
    for (int corner = 0; corner < 4; ++corner) {
        paint = colorOf(hash(key[0]));
        gl_Position =
            clipFromPixel(piece[0].xy + mat2(along, across) * (2.0 * vec2(corner & 1, corner >> 1) - 1.0));
        // Which stroke is on top must not depend on the order of the fragments.
        gl_Position.z = float(hash(key[0]) >> 12) / 1048576.0;
        EmitVertex();
    }
}
