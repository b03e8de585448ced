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
        table.sumTargets->bounds.bind(GL_SHADER_STORAGE_BUFFER, 5);
    }
    strokes.fragments.bind();
    strokes.fragments.links.bind(GL_SHADER_STORAGE_BUFFER, 2);
    table.lastSlots.bind(GL_SHADER_STORAGE_BUFFER, 3);
    table.slots.bind(GL_SHADER_STORAGE_BUFFER, 4);
    table.liveSlots.bind(GL_SHADER_STORAGE_BUFFER, 6);
    strokes.counters.bind(GL_SHADER_STORAGE_BUFFER, 7);

    glUseProgram(frame.program(kRoute).id());
    // Only the GPU knows how many fragments there are, so the groups share out however many it finds.
    glDispatchCompute(std::clamp(strokes.fragments.capacity / 2048, 1U, 4096U), 1, 1);
    glMemoryBarrier(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
                    GL_TEXTURE_FETCH_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT |
                    GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
