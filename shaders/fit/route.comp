// Route: gives each stroke a slot of its own by double hashing, before anything is summed.
//
// As in the paper, last frame's table is only read and this frame's is written, so a stroke keeps its slot.
// In the paper two new strokes can take the same empty slot. Here they race for it with an atomic, and the
// loser, who compares whole keys, probes on within the same frame.
#include "fit/counters.glsl"
#include "features.glsl"
#include "fit/fragment_list.glsl"
#include "hash.glsl"

layout(local_size_x = kGroupSize) in;

// Both are cleared to all ones, which means "none" and is also the start of every minimum.
struct Slot {
    uvec3 key;
    uint owner;  // a fragment of the stroke: the first of its list, if the samples are sparse
};

struct SlotBounds {
    uvec4 lowest;  // x, y, depth and t, in ordered bits
    uint lowestNegatedT;
};

// For each fragment: with dense samples its slot, and with sparse ones the next fragment of its stroke.
layout(std430) restrict writeonly buffer Links { uint links[]; };
layout(std430) restrict readonly buffer LastTable { Slot lastSlots[]; };
layout(std430) restrict coherent buffer Table { Slot slots[]; };
layout(std430) restrict coherent buffer Bounds { SlotBounds bounds[]; };
layout(std430) restrict writeonly buffer LiveSlots { uint liveSlots[]; };

const uint kMostProbes = 128u;
// The least that OpenGL promises. StrokeTable::kMostSlots keeps within it.
const uint kMostGroups = 65535u;

uint findSlot(uint fragment, uvec3 key, out bool claimed) {
    uint probe = hash(key);
    uint stride = hash(probe) | 1u;  // odd, so that it reaches every slot
    claimed = false;
    // A frame that fills the table is drawn again, so there is no use in probing on.
    uint mostProbes = strokeDraw[0] > slotCount / 4u * 3u ? 0u : kMostProbes;
    for (uint tries = 0u; tries < mostProbes; ++tries, probe += stride) {
        uint slot = probe & (slotCount - 1u);
        uvec3 lastKey = lastSlots[slot].key;
        if (lastKey.x != kNone && lastKey != key) continue;

        uint owner = atomicCompSwap(slots[slot].owner, kNone, fragment);
        claimed = owner == kNone;
        if (claimed || fragmentAt(owner).identity.xyz == key) return slot;
    }
    return kNone;
}

void widenBounds(uint slot, uint fragment) {
    vec4 middle = fragmentAt(fragment).middle;
    float halfSpan = fragmentAt(fragment).halfSpan.w;
    atomicMin(bounds[slot].lowest.x, orderedBits(middle.x));
    atomicMin(bounds[slot].lowest.y, orderedBits(middle.y));
    atomicMin(bounds[slot].lowest.z, orderedBits(middle.z));
    atomicMin(bounds[slot].lowest.w, orderedBits(middle.w - halfSpan));
    atomicMin(bounds[slot].lowestNegatedT, orderedBits(-middle.w - halfSpan));
}

void route(uint fragment) {
    uvec3 key = fragmentAt(fragment).identity.xyz;
    bool claimed;
    uint slot = findSlot(fragment, key, claimed);
    if (slot == kNone) atomicAdd(unroutedCount, 1u);
    if (claimed) {
        slots[slot].key = key;
        uint stroke = atomicAdd(strokeDraw[0], 1u);
        liveSlots[stroke] = slot;
        if (stroke % kGroupSize == 0u) atomicMax(fitGroups[0], min(stroke / kGroupSize + 1u, kMostGroups));
    }
    uint link = kWithDenseSamples ? slot : kNone;
    if (kWithDenseSamples && slot != kNone) widenBounds(slot, fragment);
    if (!kWithDenseSamples && slot != kNone && !claimed) link = atomicExchange(slots[slot].owner, fragment);
    links[fragment] = link;
}

// Each group takes one stretch of the list, so that groups seldom contend for a stroke.
void main() {
    uint stored = min(fragmentCount, fragmentCapacity);
    if (gl_GlobalInvocationID.x == 0u) fragmentDraw[0] = stored;
    uint stretch = (stored / (gl_NumWorkGroups.x * kGroupSize) + 1u) * kGroupSize;
    uint end = min((gl_WorkGroupID.x + 1u) * stretch, stored);
    for (uint i = gl_WorkGroupID.x * stretch + gl_LocalInvocationID.x; i < end; i += kGroupSize) route(i);
}
