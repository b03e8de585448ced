// Where a smooth surface turns away from the eye, as chains of the mesh's own edges.
//
// Contours of interpolated normals leave the silhouette of a coarse mesh by many pixels, and those of the
// faces' own normals break up on a fine one. So a face that is a pixel wide when seen edge-on takes the side
// of its smoothed normal, and a wider one keeps its own.
#pragma once

#include <span>

#include "surface/surface.hpp"

namespace tamiss {

class ContourFinder {
public:
    /// Needed first, and whenever the mesh's points have moved.
    void setPose(const OutlineMesh& mesh);

    /// `eye` is homogeneous. It and `pixelsPerUnit` are in the mesh's own space.
    void find(const OutlineMesh& mesh, const glm::vec4& eye, float pixelsPerUnit);

    size_t chainCount() const { return starts_.size() - 1; }

    /// Half-edges, each starting where the last one ends, with the face that is seen on their left.
    std::span<uint32_t> chain(size_t index) {
        return {edges_.data() + starts_[index], edges_.data() + starts_[index + 1]};
    }

    /// Smoothed, and of unit length.
    glm::vec3 normalOf(uint32_t triangle) const { return faces_[triangle].smoothPlane; }

private:
    struct Face {
        glm::vec4 plane;  ///< Scaled by the face's size.
        glm::vec4 smoothPlane;
    };

    enum class Mark : uint8_t { None, Contour, Follows };

    void smoothNormals(const OutlineMesh& mesh);
    uint32_t after(const OutlineMesh& mesh, uint32_t edge) const;

    std::vector<Face> faces_;
    std::vector<glm::vec3> normals_;
    std::vector<glm::vec3> blurred_;
    std::vector<uint8_t> facesEye_;
    std::vector<Mark> marks_;
    std::vector<uint32_t> found_;
    std::vector<uint32_t> edges_;
    std::vector<size_t> starts_{0};
};

}  // namespace tamiss
