// Reads what the gather pass has appended.
#include "fragment.glsl"

layout(binding = 8) uniform usamplerBuffer fragmentParts[4];

// Only the parts that are used are fetched.
Fragment fragmentAt(uint index) {
    int i = int(index);
    return Fragment(texelFetch(fragmentParts[0], i), uintBitsToFloat(texelFetch(fragmentParts[1], i)),
                    uintBitsToFloat(texelFetch(fragmentParts[2], i)), texelFetch(fragmentParts[3], i));
}
