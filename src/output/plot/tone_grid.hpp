// Areas of ink, summed into the tone round each point.
#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include <vector>

namespace tamiss {

/// Lengths are in pen widths.
class ToneGrid {
public:
    /// For points from the origin to `size`.
    explicit ToneGrid(glm::vec2 size)
        : cells_(glm::ivec2(size / kCell) + 2), tones_(static_cast<size_t>(cells_.x) * cells_.y) {}

    void add(glm::vec2 point, float area) {
        forCellsAt(point, [&](size_t cell, float share) { tones_[cell] += share * area / (kCell * kCell); });
    }

    /// As a share of the paper round the point.
    float at(glm::vec2 point) const {
        float tone = 0;
        forCellsAt(point, [&](size_t cell, float share) { tone += share * tones_[cell]; });
        return tone;
    }

private:
    /// A little over the usual spacing, so that a stroke's ink reaches its neighbours and no further.
    static constexpr float kCell = 6;

    void forCellsAt(glm::vec2 point, const auto& visit) const {
        const glm::vec2 place = glm::max(point / kCell, 0.0F);
        const glm::ivec2 first = glm::min(glm::ivec2(place), cells_ - 2);
        for (int corner = 0; corner < 4; ++corner) {
            const glm::ivec2 cell = first + glm::ivec2(corner % 2, corner / 2);
            const glm::vec2 shares = glm::max(1.0F - glm::abs(place - glm::vec2(cell)), 0.0F);
            visit(static_cast<size_t>(cell.y) * cells_.x + cell.x, shares.x * shares.y);
        }
    }

    glm::ivec2 cells_;
    std::vector<float> tones_;
};

}  // namespace tamiss
