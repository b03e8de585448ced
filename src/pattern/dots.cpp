#include "pattern/dots.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <queue>

#include "base/buckets.hpp"
#include "base/random.hpp"

namespace tamiss {
namespace {

constexpr size_t kDotsInTile = size_t{4} * kDotCells * kDotCells;
/// As a level: long before the coarsest, or long after the finest.
constexpr float kOutOfRange = 1000;

/// In tiles: a little more than the spacing of a honeycomb of the dots that are kept.
constexpr int kReachesInTile = 27;
constexpr float kMostRestlessness = 1.6F;

/// Calls `visit` with each other dot within reach on the torus, and how hard the two press on each other.
class Crowd {
public:
    Crowd(const std::vector<glm::ivec2>& places, int side)
        : points_(inReaches(places, side)),
          cells_(size_t{kReachesInTile} * kReachesInTile, [&](const auto& add) {
              for (uint32_t i = 0; i < points_.size(); ++i) add(cellOf(points_[i]), i);
          }) {}

    void forEachNeighbour(uint32_t dot, const auto& visit) const {
        for (int i = 0; i < 9; ++i) {
            for (const uint32_t other :
                 cells_[cellOf(glm::ivec2(points_[dot]) + glm::ivec2(i % 3, i / 3) - 1)]) {
                const glm::vec2 apart = glm::abs(points_[dot] - points_[other]);
                const float nearness = 1 - glm::length(glm::min(apart, float{kReachesInTile} - apart));
                if (other == dot || nearness <= 0) continue;
                // Whole numbers, so that no rounding piles up as neighbours leave.
                const float squared = nearness * nearness;
                visit(other, static_cast<int64_t>(squared * squared * squared * 0x1p30F));
            }
        }
    }

private:
    static std::vector<glm::vec2> inReaches(const std::vector<glm::ivec2>& places, int side) {
        std::vector<glm::vec2> points(places.size());
        std::ranges::transform(places, points.begin(), [&](const glm::ivec2& place) {
            return glm::vec2(place) / static_cast<float>(side) * float{kReachesInTile};
        });
        return points;
    }

    static uint32_t cellOf(glm::ivec2 cell) {
        cell = (cell + kReachesInTile) % kReachesInTile;
        return cell.y * kReachesInTile + cell.x;
    }

    std::vector<glm::vec2> points_;
    Buckets<uint32_t> cells_;
};

/// Sample elimination (Yuksel 2015): the most crowded dot leaves, again and again. The last to leave come
/// first.
std::vector<glm::ivec2> byEvenness(const std::vector<glm::ivec2>& places, int side, Random& random) {
    const Crowd crowd(places, side);
    std::vector<int64_t> pressures(places.size());
    // Without chance, the four copies of a tile would lose the same dots, and the levels would end as a grid.
    std::vector<float> restlessness(places.size());
    for (float& own : restlessness) own = random.uniform(1, kMostRestlessness);
    const auto urgeOf = [&](uint32_t dot) { return restlessness[dot] * static_cast<float>(pressures[dot]); };
    std::priority_queue<std::pair<float, uint32_t>> queue;
    for (uint32_t dot = 0; dot < places.size(); ++dot) {
        crowd.forEachNeighbour(dot,
                               [&](uint32_t /*other*/, int64_t pressure) { pressures[dot] += pressure; });
        queue.emplace(urgeOf(dot), dot);
    }
    std::vector<glm::ivec2> leaving;
    while (!queue.empty()) {
        const auto [noted, dot] = queue.top();
        queue.pop();
        if (noted > urgeOf(dot)) {
            queue.emplace(urgeOf(dot), dot);
            continue;
        }
        leaving.push_back(places[dot]);
        crowd.forEachNeighbour(dot, [&](uint32_t other, int64_t pressure) { pressures[other] -= pressure; });
    }
    std::ranges::reverse(leaving);
    return leaving;
}

}  // namespace

std::vector<std::vector<Dot>> nestedDots() {
    Random random(1);
    const auto finestSide = static_cast<float>(dotTileSide(kDotLevels - 1));
    std::vector<glm::ivec2> places(4 * kDotsInTile);
    for (glm::ivec2& place : places) place = {random.uniform(0, finestSide), random.uniform(0, finestSide)};

    // The evenest quarter of a tile, laid out four times, is the next coarser tile.
    std::vector<std::vector<Dot>> levels(kDotLevels);
    for (int level = kDotLevels - 1; level >= 0; --level) {
        const int side = dotTileSide(level);
        const std::vector<glm::ivec2> ranked = byEvenness(places, side, random);
        places.clear();
        for (size_t rank = 0; rank < kDotsInTile; ++rank) {
            const bool isOld = rank < kDotsInTile / 4;
            const float entry = level + std::log2((rank + 0.5F) / kDotsInTile) / 2;
            levels[level].push_back({ranked[rank], isOld && level > 0 ? -kOutOfRange : entry});
            for (int copy = 0; copy < (isOld ? 4 : 0); ++copy)
                places.push_back(ranked[rank] + side * glm::ivec2(copy % 2, copy / 2));
        }
    }
    return levels;
}

std::vector<glm::uvec4> dotTexels(const std::vector<std::vector<Dot>>& levels) {
    constexpr size_t kCellsInTile = size_t{kDotCells} * kDotCells;
    std::vector<glm::uvec4> texels(levels.size() * kCellsInTile * kDotsPerCell,
                                   {0, 0, std::bit_cast<uint32_t>(kOutOfRange), 0});
    std::vector<int> counts(levels.size() * kCellsInTile);
    for (size_t level = 0; level < levels.size(); ++level) {
        const int cellSide = dotTileSide(static_cast<int>(level)) / kDotCells;
        for (const auto& [place, entryLevel] : levels[level]) {
            const size_t cell = (level * kDotCells + place.y / cellSide) * kDotCells + place.x / cellSide;
            if (counts[cell] < kDotsPerCell)
                texels[cell * kDotsPerCell + counts[cell]++] = {place % cellSide,
                                                                std::bit_cast<uint32_t>(entryLevel), 0};
        }
    }
    return texels;
}

}  // namespace tamiss
