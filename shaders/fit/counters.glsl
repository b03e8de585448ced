// StrokeCounters in render/resources/stroke_buffers.hpp. The arrays are the arguments of indirect commands.
#include "constants.glsl"

layout(std430) restrict buffer Counters {
    uint fragmentCount;
    uint unroutedCount;
    uint fragmentDraw[4];
    uint strokeDraw[4];
    uint segmentDraw[4];
    uint fitGroups[3];
    uint fragmentCapacity;
    uint slotCount;  // a power of two
};
