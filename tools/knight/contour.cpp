// Marching tetrahedra, which has no ambiguous cases.
#include "contour.hpp"

#include <cstdint>
#include <unordered_map>

namespace tamiss::knight {
namespace {

using Tetrahedron = std::array<int, 4>;

/// Six around the cube's diagonal, all of one handedness. Bits 0, 1 and 2 of a corner are its x, y and z.
constexpr std::array<Tetrahedron, 6> cubeSplit{
    {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}}};

class Marcher {
public:
    Marcher(const Field& field, const Box& bounds, float spacing)
        : low_(bounds.low), spacing_(spacing), size_(glm::ceil((bounds.high - bounds.low) / spacing)) {
        values_.resize(size_.x * size_.y * size_.z);
        for (int node = 0; node < std::ssize(values_); ++node) values_[node] = field(position(node));
    }

    Mesh march() && {
        for (int node = 0; node < std::ssize(values_); ++node) {
            if (glm::any(glm::equal(cell(node), size_ - 1))) continue;
            for (Tetrahedron corners : cubeSplit) {
                for (int& c : corners) c = node + (c & 1) + size_.x * ((c >> 1 & 1) + size_.y * (c >> 2));
                slice(corners);
            }
        }
        return std::move(mesh_);
    }

private:
    glm::ivec3 cell(int node) const {
        return {node % size_.x, node / size_.x % size_.y, node / (size_.x * size_.y)};
    }

    vec3 position(int node) const { return low_ + spacing_ * vec3(cell(node)); }

    int crossing(int inside, int outside) {
        const std::int64_t edge = inside * std::ssize(values_) + outside;
        const auto [entry, isNew] = crossings_.try_emplace(edge, static_cast<int>(mesh_.positions.size()));
        if (isNew) {
            // Kept off the nodes, where triangles would have no area.
            const float t = std::clamp(values_[inside] / (values_[inside] - values_[outside]), 0.05F, 0.95F);
            mesh_.positions.push_back(glm::mix(position(inside), position(outside), t));
        }
        return entry->second;
    }

    void slice(Tetrahedron corners) {
        int insideCount = 0;
        bool mirrored = false;
        for (int i = 0; i < 4; ++i) {
            if (values_[corners[i]] >= 0) continue;
            if (i != insideCount) mirrored = !mirrored;
            std::swap(corners[i], corners[insideCount++]);
        }
        const auto emit = [&](Triangle triangle) {
            if (mirrored) std::swap(triangle[1], triangle[2]);
            mesh_.triangles.push_back(triangle);
        };
        const auto [a, b, c, d] = corners;
        if (insideCount == 1) emit({crossing(a, b), crossing(a, c), crossing(a, d)});
        if (insideCount == 3) emit({crossing(a, d), crossing(b, d), crossing(c, d)});
        if (insideCount == 2) {
            emit({crossing(a, c), crossing(a, d), crossing(b, d)});
            emit({crossing(a, c), crossing(b, d), crossing(b, c)});
        }
    }

    vec3 low_;
    float spacing_;
    glm::ivec3 size_;
    std::vector<float> values_;
    std::unordered_map<std::int64_t, int> crossings_;
    Mesh mesh_;
};

}  // namespace

Mesh contour(const Field& field, const Box& bounds, float spacing) {
    return Marcher(field, bounds, spacing).march();
}

}  // namespace tamiss::knight
