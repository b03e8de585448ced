// The prepared surface on the GPU, with a ground under it and the caps of a section: drawn as triangles, or
// fetched from by shaders.
#pragma once

#include "gl/draw_state.hpp"
#include "render/bounds.hpp"
#include "render/resources/draw_list.hpp"
#include "surface/surface.hpp"

namespace tamiss {

enum class Faces {
    Casters,  ///< What casts the shadows that are seen.
    ModelAndGround,
    Laps,  ///< The triangles that lie in more than one chart again, once for each further chart.
};

class GpuSurface {
public:
    explicit GpuSurface(const Surface& surface);

    /// For the same surface in another pose. The ground stays where it is.
    void setPose(const Surface& surface);
    /// Three vertices for each triangle, in world space. Takes no memory once it has held as many.
    void setCaps(std::span<const SurfaceVertex> corners);

    struct Display {
        std::optional<GroundPatch> ground;
        bool section = false;  ///< The model is cut by the frame's plane, and has its caps.
        bool insides = false;  ///< The inside of a closed mesh may be seen, or lit.
        ViewVolume seen;
        ViewVolume lit;
        std::optional<size_t>
            coarseCasters;  ///< Which of a prototype's casters, if not the mesh that is seen.
        float pixelsPerUnit =
            HUGE_VALF;  ///< The most anywhere on the model. It chooses among the simplified meshes.
    };
    void show(const Display& display);
    const Display& shown() const { return display_; }

    const gl::VertexArray& vertices() const { return vertexArray_; }
    /// Of the model in its first pose and in this one.
    const Bounds& restBounds() const { return restBounds_; }
    const Hull& hull() const { return hull_; }

    /// Back faces are culled wherever they cannot be seen, whatever `state` says. Glass is left out, and so
    /// are the clusters that are out of view.
    void draw(gl::DrawState state, Faces faces) const;

    bool drawsBackFaces() const;

    /// The member that a texel of the depth prepass names. Waits for the GPU.
    uint32_t memberOf(glm::uvec2 triangleAndTag) const;

    /// For shaders/include/visible_surface.glsl and tone.glsl.
    gl::Inputs inputs() const;

private:
    struct Batch {
        Prototype prototype;
        uint32_t firstInstance = 0;
        uint32_t instanceCount = 0;
        bool mirrored = false;  ///< Some instance shows what is wound as its back.
    };

    void uploadTriangles(const Surface& surface);
    void uploadMaterialAttributes(const Surface& surface);
    void listInstances(const Surface& surface);
    void attachAttributes() const;
    void makeRoomForCaps(uint32_t triangles);
    gl::Cull cullOf(const Batch& batch) const;
    const TriangleRange& meshOf(const Prototype& prototype, const GpuInstance& instance, Faces faces) const;
    void list(const Batch& batch, Faces faces) const;

    std::vector<Batch> batches_;
    Batch ground_;
    Batch caps_;
    std::vector<ClusterBounds> clusters_;
    uint32_t firstCapVertex_;
    uint32_t capCapacity_ = 0;  ///< In triangles.
    bool hasMaterials_;
    Display display_;
    std::vector<GpuInstance> instances_;
    Bounds restBounds_;
    std::vector<uint32_t> moving_;  ///< The instances that the clip carries or deforms.
    Hull stillHull_;
    Hull hull_;

    gl::Buffer indices_;
    gl::TexelBuffer vertices_;
    gl::TexelBuffer materialAttributes_;
    gl::TexelBuffer triangles_;
    gl::TexelBuffer placements_;
    gl::Texture textures_;
    float typicalGrey_;
    mutable DrawList drawList_;  ///< Scratch space, made anew for each draw.
    gl::VertexArray vertexArray_{"surface"};
};

}  // namespace tamiss
