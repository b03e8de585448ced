// Reads what the gather pass has appended.
#include "fragment.glsl"

uniform usamplerBuffer fragmentIdentities;
uniform usamplerBuffer fragmentMiddles;
uniform usamplerBuffer fragmentHalfSpans;
uniform usamplerBuffer fragmentExtras;

// Only the parts that are used are fetched.
Fragment fragmentAt(uint index) {
    int i = int(index);
    return Fragment(texelFetch(fragmentIdentities, i), uintBitsToFloat(texelFetch(fragmentMiddles, i)),
                    uintBitsToFloat(texelFetch(fragmentHalfSpans, i)), texelFetch(fragmentExtras, i));
}
