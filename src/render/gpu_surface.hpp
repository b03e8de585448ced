// The prepared surface on the GPU: drawn as triangles, or fetched from by the gather pass.
#pragma once

#include "gl/objects.hpp"
#include "surface/surface.hpp"

namespace tamiss {

class GpuSurface {
public:
    explicit GpuSurface(const Surface& surface);

    const gl::VertexArray& vertices() const { return vertexArray_; }

    /// Covers the model once. Like drawLaps, it sets face culling itself.
    void drawTriangles() const;
    /// Draws the triangles that lie in more than one chart again, once for each further chart.
    void drawLaps() const;

    /// For shaders/include/visible_surface.glsl.
    void bindForFetching() const;

private:
    struct Batch {
        Part part;
        uint32_t firstInstance;
        uint32_t instanceCount;
    };

    static void draw(const Batch& batch, uint32_t firstTriangle, uint32_t count);

    std::vector<Batch> batches_;
    gl::Buffer vertexBuffer_;
    gl::Buffer indexBuffer_;
    gl::Buffer triangleBuffer_;
    gl::Buffer instanceBuffer_;
    gl::Texture vertexTexels_;
    gl::Texture triangleTexels_;
    gl::Texture instanceTexels_;
    gl::VertexArray vertexArray_{"surface"};
};

}  // namespace tamiss
