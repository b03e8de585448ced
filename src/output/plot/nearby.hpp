// Finds the items round a point, on a sheet of any size.
#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace tamiss {

template <typename Item>
class Nearby {
public:
    explicit Nearby(float reach) : reach_(reach) {}

    void add(glm::vec2 point, const Item& item) { cells_[keyOf(cellOf(point))].push_back(item); }

    /// Visits every item within the reach, and some beyond it.
    void forEach(glm::vec2 point, const auto& visit) const {
        const glm::ivec2 first = cellOf(point - reach_);
        for (int corner = 0; corner < 4; ++corner) {
            const auto cell = cells_.find(keyOf(first + glm::ivec2(corner % 2, corner / 2)));
            if (cell == cells_.end()) continue;
            for (const Item& item : cell->second) visit(item);
        }
    }

private:
    glm::ivec2 cellOf(glm::vec2 point) const { return glm::floor(point / (2 * reach_)); }
    static int64_t keyOf(glm::ivec2 cell) { return int64_t{cell.y} * (1 << 24) + cell.x; }

    float reach_;
    std::unordered_map<int64_t, std::vector<Item>> cells_;
};

}  // namespace tamiss
