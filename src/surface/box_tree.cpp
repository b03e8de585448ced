#include "surface/box_tree.hpp"

#include <bit>

namespace tamiss {
namespace {

constexpr int kMortonBits = 21;

/// Puts two zeros after each bit.
uint64_t spreadBits(uint64_t bits) {
    bits = (bits | bits << 32) & 0x001f00000000ffff;
    bits = (bits | bits << 16) & 0x001f0000ff0000ff;
    bits = (bits | bits << 8) & 0x100f00f00f00f00f;
    bits = (bits | bits << 4) & 0x10c30c30c30c30c3;
    return (bits | bits << 2) & 0x1249249249249249;
}

}  // namespace

Aabb Aabb::transformed(const glm::mat4& affine) const {
    const glm::vec3 centre = placedBy(affine, (low + high) / 2.0F);
    glm::vec3 reach(0);
    for (int k = 0; k < 3; ++k) reach += glm::abs(glm::vec3(affine[k])) * ((high[k] - low[k]) / 2);
    return {centre - reach, centre + reach};
}

BoxTree::BoxTree(std::span<const glm::vec3> centres, uint32_t leafSize) {
    if (centres.empty()) return;
    Aabb bounds;
    for (const glm::vec3& centre : centres) bounds.add({centre, centre});
    constexpr float kLastCell = (1 << kMortonBits) - 1;
    const float cellsPerUnit = kLastCell / std::sqrt(bounds.diagonalSquared() + 1e-20F);

    std::vector<std::pair<uint64_t, uint32_t>> sorted(centres.size());
    for (uint32_t item = 0; item < sorted.size(); ++item) {
        uint64_t code = 0;
        for (int k = 0; k < 3; ++k) {
            const float cell = (centres[item][k] - bounds.low[k]) * cellsPerUnit;
            code |= spreadBits(cell > 0 ? static_cast<uint64_t>(std::min(cell, kLastCell)) : 0) << k;
        }
        sorted[item] = {code, item};
    }
    std::ranges::stable_sort(sorted, [](const auto& a, const auto& b) { return a.first < b.first; });
    items_.reserve(sorted.size());
    for (const auto& [code, item] : sorted) items_.push_back(item);
    split(sorted, 0, leafSize);
}

void BoxTree::split(std::span<const std::pair<uint64_t, uint32_t>> sorted, uint32_t first,
                    uint32_t leafSize) {
    const size_t node = nodes_.size();
    nodes_.push_back({first, static_cast<uint32_t>(sorted.size())});
    if (sorted.size() <= leafSize) return;

    const uint64_t bit = std::bit_floor(sorted.front().first ^ sorted.back().first);
    const auto isLow = [&](const auto& item) { return (item.first & bit) == 0; };
    const size_t half =
        bit == 0 ? sorted.size() / 2 : std::ranges::partition_point(sorted, isLow) - sorted.begin();
    split(sorted.first(half), first, leafSize);
    nodes_[node].second = nodes_.size();
    split(sorted.subspan(half), first + half, leafSize);
}

}  // namespace tamiss
