// Lines that do not depend on the view, as their finders hand them over.
#pragma once

#include "base/drawing.hpp"
#include "surface/surface.hpp"

namespace tamiss {

/// A place on an outline mesh, which therefore follows its poses.
struct MeshPoint {
    Triangle corners;
    glm::vec3 weights{1, 0, 0};
    float strength = 1;  ///< From 0 where the line fades out to 1.
    glm::vec3 shift{0};  ///< A small step from there, which smooths out the zigzag of the mesh.

    glm::vec3 placeAmong(const std::vector<glm::vec3>& points) const {
        return cornersOf(points, corners) * weights + shift;
    }
};

struct MeshLine {
    LineKind kind = LineKind::Crease;
    std::vector<MeshPoint> points;  ///< A loop ends with its first point again.
    float featureSize = 0;          ///< Of what it stands for, if that is more than its own size.
    /// For each segment of a crease or border: the far corners of its two faces, or that of its one face
    /// twice.
    std::vector<glm::uvec2> wings;
};

/// Lines in world space. Refilling it takes no memory once it has held as much.
struct WorldLines {
    struct Line {
        uint32_t firstPoint;
        uint32_t pointCount;
        uint32_t id;  ///< The same from pose to pose, as far as may be.
        float strength = 1;
        float featureSize = 0;    ///< As in MeshLine.
        uint32_t member = kNone;  ///< Without one, it belongs to what is seen beside it.
    };

    std::vector<glm::vec3> points;
    std::vector<Line> lines;
};

}  // namespace tamiss
