// Route: gives each stroke a slot of its own by double hashing, before anything is summed.
//
// As in the paper, last frame's table is only read and this frame's is written, so a stroke keeps its slot.
// In the paper two new strokes can take the same empty slot. Here they race for it with an atomic, and the
// loser, who compares whole keys, probes on within the same frame.
#include "fragment.glsl"
#include "hash.glsl"

layout(local_size_x = 64) in;

layout(location = 0) uniform uint slotCount;  // a power of two
layout(location = 1) uniform uint capacity;

// Cleared to all ones, which is both "no owner" and the start of every minimum.
struct SlotBounds {
    uvec4 lowest;  // x, y, depth and t, in ordered bits
    uint lowestNegatedT;
    uint owner;  // the fragment that claimed the slot
};

layout(std430, binding = 0) restrict buffer Identities { uvec4 identities[]; };
layout(std430, binding = 1) restrict readonly buffer Middles { vec4 middles[]; };
layout(std430, binding = 2) restrict readonly buffer HalfSpans { vec4 halfSpans[]; };
layout(std430, binding = 3) restrict readonly buffer LastTable { uvec4 lastKeys[]; };
layout(std430, binding = 4) restrict writeonly buffer Table { uvec4 keys[]; };  // w: the owner
layout(std430, binding = 5) restrict coherent buffer Bounds { SlotBounds bounds[]; };
layout(std430, binding = 6) restrict writeonly buffer LiveSlots { uint liveSlots[]; };

// StrokeCounters in render/stroke_buffers.hpp.
layout(std430, binding = 7) restrict buffer Counters {
    uint fragmentCount;
    uint unroutedCount;
    uint fragmentDraw[4];
    uint strokeDraw[4];
};

const uint kEmpty = 0xFFFFFFFFu;
const uint kMostProbes = 128u;

uint claimSlot(uint fragment) {
    uvec3 key = identities[fragment].xyz;
    uint probe = hash(key);
    uint stride = hash(probe) | 1u;  // odd, so that it reaches every slot
    for (uint tries = 0u; tries < kMostProbes; ++tries, probe += stride) {
        uint slot = probe & (slotCount - 1u);
        uvec3 lastKey = lastKeys[slot].xyz;
        if (lastKey.x != kEmpty && lastKey != key) continue;

        uint owner = atomicCompSwap(bounds[slot].owner, kEmpty, fragment);
        if (owner == kEmpty) {
            keys[slot] = uvec4(key, fragment);
            liveSlots[atomicAdd(strokeDraw[0], 1u)] = slot;
            return slot;
        }
        if (identities[owner].xyz == key) return slot;
    }
    return kNoSlot;
}

void route(uint fragment) {
    uint slot = claimSlot(fragment);
    if (slot == kNoSlot) {
        atomicAdd(unroutedCount, 1u);
        return;
    }
    identities[fragment].w = slot;
    vec4 middle = middles[fragment];
    float halfSpan = halfSpans[fragment].w;
    atomicMin(bounds[slot].lowest.x, orderedBits(middle.x));
    atomicMin(bounds[slot].lowest.y, orderedBits(middle.y));
    atomicMin(bounds[slot].lowest.z, orderedBits(middle.z));
    atomicMin(bounds[slot].lowest.w, orderedBits(middle.w - halfSpan));
    atomicMin(bounds[slot].lowestNegatedT, orderedBits(-middle.w - halfSpan));
}

void main() {
    uint stored = min(fragmentCount, capacity);
    if (gl_GlobalInvocationID.x == 0u) fragmentDraw[0] = stored;
    for (uint i = gl_GlobalInvocationID.x; i < stored; i += gl_NumWorkGroups.x * gl_WorkGroupSize.x) route(i);
}
