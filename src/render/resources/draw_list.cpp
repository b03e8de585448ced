#include "render/resources/draw_list.hpp"

#include <numeric>

namespace tamiss {
namespace {

/// A long list is submitted in parts, so that a driver which transforms vertices on the processor can
/// rasterise one part while it prepares the next.
constexpr uint32_t kIndicesPerPart = 3 * 8192;
constexpr size_t kMostParts = 6;

}  // namespace

DrawList::DrawList(size_t mostRuns, size_t mostTriangles) {
    const size_t most = mostRuns + 3 * mostTriangles / kIndicesPerPart;
    commandBuffer_ = gl::Buffer("draw commands", most * sizeof(Command));
    instanceBuffer_ = gl::Buffer("drawn instances", most * sizeof(GpuInstance));
    commands_.reserve(most);
    instances_.reserve(most);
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
        last.firstIndex + last.indexCount == run.firstIndex && last.indexCount < kIndicesPerPart) {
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
    const auto indicesOf = [](const Command& command) {
        return size_t{command.indexCount} * command.instanceCount;
    };
    const size_t total =
        std::transform_reduce(commands_.begin(), commands_.end(), size_t{0}, std::plus(), indicesOf);
    const size_t partSize = std::max<size_t>(total / kMostParts, kIndicesPerPart);
    for (size_t first = 0, end = 0; first < commands_.size(); first = end) {
        for (size_t indices = 0; end < commands_.size() && indices < partSize; ++end)
            indices += indicesOf(commands_[end]);
        if (first > 0) glFlush();
        glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT,
                                    reinterpret_cast<const void*>(first * sizeof(Command)),
                                    static_cast<GLsizei>(end - first), 0);
    }
}

}  // namespace tamiss
