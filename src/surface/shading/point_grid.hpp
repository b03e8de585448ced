// Finds the items near a point, among many that lie in the unit sphere.
#pragma once

#include <array>

#include "base/buckets.hpp"
#include "surface/geometry.hpp"

namespace tamiss {

/// An Item has a `position`.
template <typename Item>
class PointGrid {
public:
    PointGrid(const std::vector<Item>& items, float reach)
        : reach_(reach), side_(static_cast<int>(2 / reach) + 3) {
        cells_ = {static_cast<size_t>(kCellsPerReach) * side_ * side_ * side_, [&](const auto& add) {
                      for (const Item& item : items) {
                          const glm::vec3 at = inReaches(item.position);
                          add(cellOf(at.x, static_cast<int>(at.y), static_cast<int>(at.z)), item);
                      }
                  }};
    }

    float reach() const { return reach_; }

    /// Row by row.
    std::span<const Item> items() const {
        return {cells_[0].data(), std::to_address(cells_[cells_.size() - 1].end())};
    }

    /// Calls visit(first, end) with stretches of `items` that hold all those within reach, and some more.
    template <typename Visit>
    void forEachRowNear(const glm::vec3& position, const Visit& visit) const {
        const glm::vec3 at = inReaches(position);
        const glm::ivec3 centre(at);
        const std::array<glm::vec3, 3> gaps{at - glm::vec3(centre), glm::vec3(0), glm::vec3(centre + 1) - at};
        for (int z = 0; z < 3; ++z) {
            for (int y = 0; y < 3; ++y) {
                const float left = 1 - gaps[y].y * gaps[y].y - gaps[z].z * gaps[z].z;
                if (left <= 0) continue;
                const float half = std::sqrt(left);
                const Item* first = cells_[cellOf(at.x - half, centre.y + y - 1, centre.z + z - 1)].data();
                const std::span last = cells_[cellOf(at.x + half, centre.y + y - 1, centre.z + z - 1)];
                visit(first - cells_[0].data(), std::to_address(last.end()) - cells_[0].data());
            }
        }
    }

private:
    /// Along x, where cells follow each other in memory and so cost nothing to visit.
    static constexpr int kCellsPerReach = 3;

    glm::vec3 inReaches(const glm::vec3& position) const {
        return glm::clamp((position + 1.0F) / reach_ + 1.0F, 1.0F, static_cast<float>(side_) - 1.01F);
    }

    size_t cellOf(float x, int y, int z) const {
        return static_cast<size_t>(x * kCellsPerReach) + kCellsPerReach * side_ * (y + side_ * z);
    }

    float reach_;
    int side_;
    Buckets<Item> cells_;
};

}  // namespace tamiss
