// The hash table, slot by slot: white is free, green is a stroke at its first probe, red one that collided.
#include "debug/debug.glsl"
#include "fragment.glsl"

uniform usamplerBuffer slots;

layout(location = 0) out vec4 color;

void main() {
    int count = textureSize(slots);
    int width = 1 << (findMSB(count) + 1) / 2;
    ivec2 cell = ivec2(gl_FragCoord.xy / (frame.size * frame.scale) * vec2(width, count / width));
    int slot = cell.y * width + cell.x;
    uvec4 entry = texelFetch(slots, slot);
    bool atFirstProbe = int(hash(entry.xyz) & uint(count - 1)) == slot;
    color = vec4(entry.w == kNone ? vec3(1.0)
                 : atFirstProbe   ? vec3(0.15, 0.55, 0.35)
                                  : vec3(0.85, 0.25, 0.15),
                 1.0);
}
