#include "render/passes/route_pass.hpp"

#include <algorithm>

namespace tamiss {
namespace {

const ProgramRecipe kRoute{{"fit/route.comp"}};

}  // namespace

void routeFragments(const Frame& frame, StrokeBuffers& strokes) {
    StrokeTable& table = strokes.table;
    std::swap(table.slots, table.lastSlots);
    table.slots.fill(UINT32_MAX);
    if (frame.settings.gatherMode == GatherMode::Dense) {
        if (!table.sumTargets) table.sumTargets.emplace(table.slotCount);
        table.sumTargets->bounds.fill(UINT32_MAX);
    }
    // Sparse samples keep no bounds, but the block still needs a buffer.
    const gl::Buffer& bounds = table.sumTargets ? table.sumTargets->bounds : table.slots;
    const gl::Inputs own{{"Links", &strokes.fragments.links},
                         {"LastTable", &table.lastSlots},
                         {"Table", &table.slots},
                         {"Bounds", &bounds},
                         {"LiveSlots", &table.liveSlots},
                         {"Counters", &strokes.counters}};
    // Only the GPU knows how many fragments there are, so the groups share out however many it finds.
    constexpr uint32_t kMostFragmentsPerGroup = 2048;
    constexpr uint32_t kMostGroups = 4096;
    gl::dispatch(frame.program(kRoute), frame.inputs + strokes.fragments.inputs() + own,
                 std::clamp(strokes.fragments.capacity / kMostFragmentsPerGroup, 1U, kMostGroups),
                 GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT |
                     GL_BUFFER_UPDATE_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
