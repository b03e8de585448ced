// The runs of triangles that a view needs, as indirect commands.
#pragma once

#include <glm/mat3x4.hpp>

#include "gl/objects.hpp"

namespace tamiss {

/// Instance in shaders/include/instance.glsl.
struct GpuInstance {
    glm::mat3x4 rows;
    uint32_t index;
    uint32_t firstChart;
    uint32_t firstTriangle;
    uint32_t firstMember;
};

/// gl_PrimitiveID starts again with each command, so each run has a copy of its instance that says where.
class DrawList {
public:
    DrawList() = default;
    /// It takes no more memory than this calls for.
    DrawList(size_t mostRuns, size_t mostTriangles);

    void clear();
    /// A run that follows on from the last, or repeats it in another instance, takes no command of its own.
    void add(const GpuInstance& instance, uint32_t firstTriangle, uint32_t triangleCount);
    bool empty() const { return commands_.empty(); }

    void upload() const;
    /// For the vertex array.
    const gl::Buffer& instances() const { return instanceBuffer_; }
    /// For gl::draw to call.
    void draw() const;

private:
    /// DrawElementsIndirectCommand.
    struct Command {
        uint32_t indexCount;
        uint32_t instanceCount;
        uint32_t firstIndex;
        int32_t baseVertex;
        uint32_t firstInstance;
    };

    std::vector<Command> commands_;
    std::vector<GpuInstance> instances_;
    gl::Buffer commandBuffer_;
    gl::Buffer instanceBuffer_;
};

}  // namespace tamiss
