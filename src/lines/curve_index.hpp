// Finds the stretches of an image's curves that lie within a triangle of UVs.
#pragma once

#include <functional>

#include "base/buckets.hpp"
#include "lines/image_edges.hpp"

namespace tamiss {

using UvCorners = std::array<glm::vec2, 3>;

inline float twiceSignedArea(const UvCorners& uvs) {
    const glm::vec2 first = uvs[1] - uvs[0];
    const glm::vec2 second = uvs[2] - uvs[0];
    return first.x * second.y - first.y * second.x;
}

using UvStretch = std::array<glm::vec2, 2>;

/// Whether the middle of the first is within `distance` of the second, and they are about parallel.
bool runsAlong(const UvStretch& stretch, const UvStretch& other, float distance);

class CurveIndex {
public:
    /// Takes the barycentric weights of a stretch's two ends, and its curve's contrast.
    using Visit = std::function<void(const glm::vec3& start, const glm::vec3& end, float contrast)>;

    CurveIndex() = default;
    CurveIndex(std::span<const ImageCurve> curves, const Wraps& wraps);

    /// In every tile that the triangle reaches. It counts `stepsLeft` down, and stops at 0.
    void clip(const UvCorners& uvs, int64_t& stepsLeft, const Visit& visit) const;

    /// Whether a stretch of UVs runs along one of the curves.
    bool hasAlong(const UvStretch& stretch, float distance) const;

private:
    static constexpr int kCells = 64;

    struct Stretch {
        glm::vec2 start;
        glm::vec2 end;
        float contrast;
    };

    static glm::ivec2 cellOf(const glm::vec2& uv);
    glm::ivec2 tileAt(const glm::vec2& corner) const;
    glm::vec2 inImage(const glm::vec2& uv, const glm::ivec2& tile) const;
    void clipInTile(const UvCorners& uvs, int64_t& stepsLeft, const Visit& visit) const;

    std::vector<Stretch> stretches_;
    Buckets<uint32_t> inCell_;  ///< Each is in all the cells of its bounding box.
    Wraps wraps_{};
};

}  // namespace tamiss
