// Where the model is: in the world, on the ground and in the picture.
#pragma once

#include <array>
#include <optional>

#include "scene/camera.hpp"
#include "surface/mesh/clusters.hpp"

namespace tamiss {

struct Bounds {
    glm::vec3 low{HUGE_VALF};
    glm::vec3 high{-HUGE_VALF};
};

/// Boxes round the model's points, which follow its shape more closely than one does. Their convex hull holds
/// the model.
class Hull {
public:
    /// The points are sorted by a grid over the unit sphere.
    void add(const glm::vec3& point);
    Bounds bounds() const;

    template <typename Visit>
    void forEachCorner(const Visit& visit) const {
        for (const Bounds& box : boxes_) {
            for (int corner = 0; corner < 8 && box.low.x <= box.high.x; ++corner)
                visit(glm::mix(box.low, box.high, glm::bvec3(corner & 1, corner & 2, corner & 4)));
        }
    }

private:
    static constexpr size_t kCellsPerSide = 6;

    std::array<Bounds, kCellsPerSide * kCellsPerSide * kCellsPerSide> boxes_{};
};

/// The corners of a rectangle of the ground, in the order of a triangle strip that faces down.
using GroundPatch = std::array<glm::vec3, 4>;

/// The ellipse within which the ground shows a shadow: its middle (x, z) and its half extents.
glm::vec4 footprintOf(const Bounds& model);

/// As much of the ground under the first pose as this one's shadow can reach. `source` is as in Lighting.
GroundPatch groundUnderShadow(const Bounds& firstPose, const Hull& model, const glm::vec4& source,
                              int shadowResolution);

/// The lowest and the highest corner of a rectangle that holds what is drawn, in pixels.
glm::vec4 rectangleOf(const Hull& model, const std::optional<GroundPatch>& ground, const View& view);

/// Anywhere in the unit sphere. Infinite if that reaches the eye.
float mostPixelsPerUnit(const View& view);

/// What can leave ink in the picture, on the side of a section's plane that is kept.
ViewVolume volumeOf(const View& view, const std::optional<glm::vec4>& section);

/// What can cast a shadow into that.
ViewVolume castersOf(const View& view, const std::optional<glm::vec4>& section, const glm::vec4& source);

}  // namespace tamiss
