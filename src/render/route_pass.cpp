#include "render/route_pass.hpp"

#include <algorithm>

namespace tamiss {
namespace {

const ProgramRecipe kRoute{{"route.comp"}};

}  // namespace

void routeFragments(const Frame& frame, StrokeBuffers& strokes) {
    StrokeTable& table = strokes.table;
    std::swap(table.keys, table.lastKeys);
    table.keys.buffer.fill(UINT32_MAX);
    table.bounds.fill(UINT32_MAX);

    const auto& parts = strokes.fragments.parts;
    const std::array<const gl::Buffer*, 8> blocks{
        &parts[0],          &parts[1],     &parts[2],        &table.lastKeys.buffer,
        &table.keys.buffer, &table.bounds, &table.liveSlots, &strokes.counters};
    for (GLuint i = 0; i < blocks.size(); ++i) blocks[i]->bind(GL_SHADER_STORAGE_BUFFER, i);

    const GLuint program = frame.program(kRoute).id();
    glProgramUniform1ui(program, 0, table.slotCount);
    glProgramUniform1ui(program, 1, strokes.fragments.capacity);
    glUseProgram(program);
    // Only the GPU knows how many fragments there are, so each invocation strides through the list.
    glDispatchCompute(std::clamp(strokes.fragments.capacity / 1024, 1U, 4096U), 1, 1);
    glMemoryBarrier(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
                    GL_TEXTURE_FETCH_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT |
                    GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
