// StrokeCounters in render/resources/stroke_buffers.hpp. The arrays are the arguments of indirect commands.
layout(std430, binding = 7) restrict buffer Counters {
    uint fragmentCount;
    uint unroutedCount;
    uint fragmentDraw[4];
    uint strokeDraw[4];
    uint segmentDraw[4];
    uint fitGroups[3];
    uint fragmentCapacity;
    uint slotCount;  // a power of two
};

const uint kGroupSize = 64u;
