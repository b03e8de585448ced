#include "render/resources/draw_list.hpp"

namespace tamiss {

DrawList::DrawList(size_t mostRuns)
    : commandBuffer_("draw commands", mostRuns * sizeof(Command)),
      instanceBuffer_("drawn instances", mostRuns * sizeof(GpuInstance)) {
    commands_.reserve(mostRuns);
    instances_.reserve(mostRuns);
}

void DrawList::clear() {
    commands_.clear();
    instances_.clear();
}

void DrawList::add(const GpuInstance& instance, uint32_t firstTriangle, uint32_t triangleCount) {
    if (triangleCount == 0) return;
    const Command run{3 * triangleCount, 1, 3 * firstTriangle, 0, static_cast<uint32_t>(instances_.size())};
    const Command last = empty() ? Command() : commands_.back();
    if (last.instanceCount == 1 && instances_.back().index == instance.index &&
        last.firstIndex + last.indexCount == run.firstIndex) {
        commands_.back().indexCount += run.indexCount;
        return;
    }
    instances_.emplace_back(instance).firstTriangle = firstTriangle;
    if (last.firstIndex == run.firstIndex && last.indexCount == run.indexCount) {
        ++commands_.back().instanceCount;
    } else {
        commands_.push_back(run);
    }
}

void DrawList::upload() const {
    commandBuffer_.writeItems<Command>(commands_);
    instanceBuffer_.writeItems<GpuInstance>(instances_);
}

void DrawList::draw() const {
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, commandBuffer_.id());
    glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT, nullptr,
                                static_cast<GLsizei>(commands_.size()), 0);
}

}  // namespace tamiss
