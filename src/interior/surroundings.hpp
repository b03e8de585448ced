// What lies round an eye inside the model: how near the nearest thing is, and whether it has a roof.
#pragma once

#include "interior/placed_sources.hpp"
#include "surface/box_tree.hpp"

namespace tamiss {

/// Holds one pose, without what deforms. Asking takes no memory. Both answers change gradually as the eye
/// moves.
class Surroundings {
public:
    explicit Surroundings(const PlacedSources& sources);

    /// The distance to the nearest surface, but no more than `most`.
    float clearance(const glm::vec3& eye, float most) const;

    /// The share of the sky round the zenith that is hidden, by what the section has left.
    float roofCover(const glm::vec3& eye, const glm::vec4& section) const;

private:
    void approach(uint32_t node, const glm::vec3& eye, float& squared) const;
    bool isBlocked(uint32_t node, const glm::vec3& eye, const glm::vec3& direction,
                   const glm::vec4& section) const;

    std::vector<Corners> faces_;  ///< In the tree's order.
    BoxTree tree_;
    std::vector<Aabb> boxes_;
};

}  // namespace tamiss
