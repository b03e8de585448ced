#include "render/gpu_surface.hpp"

#include <glm/matrix.hpp>

#include <cstddef>

namespace tamiss {
namespace {

struct GpuInstance {
    glm::mat3x4 rows;
    uint32_t index;
    uint32_t firstChart;
    uint32_t firstTriangle;
    uint32_t unused;
};

gl::Texture texelsOf(std::string_view label, const gl::Buffer& buffer) {
    return {label, GL_RGBA32UI, sizeof(glm::uvec4), buffer};
}

}  // namespace

GpuSurface::GpuSurface(const Surface& surface)
    : vertexBuffer_("surface vertices", surface.vertices),
      indexBuffer_("surface indices", surface.triangles) {
    std::vector<glm::uvec4> triangles(surface.triangles.size());
    for (size_t t = 0; t < triangles.size(); ++t) triangles[t] = {surface.triangles[t], surface.nextLap[t]};
    triangleBuffer_ = gl::Buffer("surface triangles", triangles);

    std::vector<GpuInstance> instances;
    uint32_t firstChart = 0;
    for (const auto& [partIndex, worldFromPart] : surface.instances) {
        Part part = surface.parts[partIndex];
        const auto index = static_cast<uint32_t>(instances.size());
        instances.push_back(
            {glm::mat3x4(glm::transpose(worldFromPart)), index, firstChart, part.firstTriangle});
        firstChart += part.chartCount;

        if (batches_.size() == partIndex) batches_.push_back({part, index, 0});
        ++batches_.back().instanceCount;
        // A mirrored instance shows what is wound as its back.
        if (glm::determinant(worldFromPart) < 0) batches_.back().part.closed = false;
    }
    instanceBuffer_ = gl::Buffer("surface instances", instances);

    vertexTexels_ = texelsOf("surface vertices", vertexBuffer_);
    triangleTexels_ = texelsOf("surface triangles", triangleBuffer_);
    instanceTexels_ = texelsOf("surface instances", instanceBuffer_);

    vertexArray_.attach(0, vertexBuffer_, sizeof(SurfaceVertex),
                        {{0, 4, GL_FLOAT, offsetof(SurfaceVertex, position)},
                         {1, 4, GL_FLOAT, offsetof(SurfaceVertex, normal)},
                         {2, 4, GL_FLOAT, offsetof(SurfaceVertex, alongU)},
                         {3, 4, GL_FLOAT, offsetof(SurfaceVertex, alongV)},
                         {4, 2, GL_UNSIGNED_INT, offsetof(SurfaceVertex, chart)}});
    vertexArray_.attach(1, instanceBuffer_, sizeof(GpuInstance),
                        {{5, 4, GL_FLOAT, 0},
                         {6, 4, GL_FLOAT, 16},
                         {7, 4, GL_FLOAT, 32},
                         {8, 4, GL_UNSIGNED_INT, offsetof(GpuInstance, index)}});
    glVertexArrayBindingDivisor(vertexArray_.id(), 1, 1);
    glVertexArrayElementBuffer(vertexArray_.id(), indexBuffer_.id());
}

void GpuSurface::draw(const Batch& batch, uint32_t firstTriangle, uint32_t count) {
    (batch.part.closed ? glEnable : glDisable)(GL_CULL_FACE);
    glDrawElementsInstancedBaseInstance(GL_TRIANGLES, static_cast<GLsizei>(3 * count), GL_UNSIGNED_INT,
                                        reinterpret_cast<const void*>(firstTriangle * sizeof(Triangle)),
                                        static_cast<GLsizei>(batch.instanceCount), batch.firstInstance);
}

void GpuSurface::drawTriangles() const {
    for (const Batch& batch : batches_) draw(batch, batch.part.firstTriangle, batch.part.triangleCount);
}

void GpuSurface::drawLaps() const {
    for (const Batch& batch : batches_)
        draw(batch, batch.part.firstTriangle + batch.part.triangleCount, batch.part.lapCount);
}

void GpuSurface::bindForFetching() const {
    vertexTexels_.bind(4);
    triangleTexels_.bind(5);
    instanceTexels_.bind(6);
}

}  // namespace tamiss
