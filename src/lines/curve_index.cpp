#include "lines/curve_index.hpp"

#include <glm/common.hpp>
#include <glm/matrix.hpp>

namespace tamiss {

bool runsAlong(const UvStretch& stretch, const UvStretch& other, float distance) {
    constexpr float kParallelCosine = 0.8F;
    const glm::vec2 heading = stretch[1] - stretch[0];
    const glm::vec2 chord = other[1] - other[0];
    if (!(std::abs(glm::dot(chord, heading)) > kParallelCosine * glm::length(chord) * glm::length(heading)))
        return false;
    const glm::vec2 middle = stretch[0] + heading / 2.0F - other[0];
    return glm::distance(middle, chord * std::clamp(glm::dot(middle, chord) / glm::dot(chord, chord), 0.0F,
                                                    1.0F)) < distance;
}

CurveIndex::CurveIndex(std::span<const ImageCurve> curves, const Wraps& wraps) : wraps_(wraps) {
    for (const auto& [points, contrast] : curves) {
        for (size_t i = 1; i < points.size(); ++i) stretches_.push_back({points[i - 1], points[i], contrast});
    }
    inCell_ = Buckets<uint32_t>(kCells * kCells, [&](const auto& add) {
        for (uint32_t s = 0; s < stretches_.size(); ++s) {
            const glm::ivec2 low = cellOf(glm::min(stretches_[s].start, stretches_[s].end));
            const glm::ivec2 high = cellOf(glm::max(stretches_[s].start, stretches_[s].end));
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) add(y * kCells + x, s);
            }
        }
    });
}

glm::ivec2 CurveIndex::cellOf(const glm::vec2& uv) {
    return glm::clamp(uv * float{kCells}, 0.0F, kCells - 1.0F);
}

glm::ivec2 CurveIndex::tileAt(const glm::vec2& corner) const {
    // Beyond it, floats no longer tell texels apart.
    constexpr float kFarthestTile = 10000;
    const glm::vec2 limit(wraps_[0] == Wrap::Clamp ? 0 : kFarthestTile,
                          wraps_[1] == Wrap::Clamp ? 0 : kFarthestTile);
    return glm::clamp(corner, -limit, limit);
}

glm::vec2 CurveIndex::inImage(const glm::vec2& uv, const glm::ivec2& tile) const {
    glm::vec2 place = uv - glm::vec2(tile);
    for (int k = 0; k < 2; ++k) {
        if (wraps_[k] == Wrap::Mirror && tile[k] % 2 != 0) place[k] = 1 - place[k];
    }
    return place;
}

bool CurveIndex::hasAlong(const UvStretch& stretch, float distance) const {
    const glm::vec2 middle = (stretch[0] + stretch[1]) / 2.0F;
    if (stretches_.empty() || !std::isfinite(middle.x + middle.y)) return false;
    const glm::ivec2 tile = tileAt(glm::floor(middle));
    const UvStretch placed{inImage(stretch[0], tile), inImage(stretch[1], tile)};
    const glm::ivec2 low = cellOf(inImage(middle, tile) - distance);
    const glm::ivec2 high = cellOf(inImage(middle, tile) + distance);
    for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
            for (const uint32_t index : inCell_[y * kCells + x]) {
                if (runsAlong(placed, {stretches_[index].start, stretches_[index].end}, distance))
                    return true;
            }
        }
    }
    return false;
}

void CurveIndex::clip(const UvCorners& uvs, int64_t& stepsLeft, const Visit& visit) const {
    constexpr float kLeastArea = 1e-12F;
    if (stretches_.empty() || !(std::abs(twiceSignedArea(uvs)) > kLeastArea)) return;
    const glm::ivec2 low = tileAt(glm::floor(glm::min(uvs[0], glm::min(uvs[1], uvs[2]))));
    const glm::ivec2 high = tileAt(glm::ceil(glm::max(uvs[0], glm::max(uvs[1], uvs[2]))) - 1.0F);
    for (glm::ivec2 tile = low; tile.y <= high.y && stepsLeft > 0; ++tile.y) {
        for (tile.x = low.x; tile.x <= high.x && stepsLeft > 0; ++tile.x) {
            clipInTile({inImage(uvs[0], tile), inImage(uvs[1], tile), inImage(uvs[2], tile)}, stepsLeft,
                       visit);
        }
    }
}

void CurveIndex::clipInTile(const UvCorners& uvs, int64_t& stepsLeft, const Visit& visit) const {
    // In doubles, because a long stretch starts many times a small triangle's size away from it.
    const glm::dvec2 origin = uvs[0];
    const glm::dmat2 weightsFromUv =
        glm::inverse(glm::dmat2(glm::dvec2(uvs[1]) - origin, glm::dvec2(uvs[2]) - origin));
    const auto weightsAt = [&](const glm::dvec2& uv) {
        const glm::dvec2 weights = weightsFromUv * (uv - origin);
        return glm::dvec3(1 - weights.x - weights.y, weights);
    };
    const auto clipStretch = [&](const Stretch& stretch) {
        const glm::dvec3 start = weightsAt(stretch.start);
        const glm::dvec3 change = weightsAt(stretch.end) - start;
        double from = 0;
        double to = 1;
        for (int k = 0; k < 3; ++k) {
            if (change[k] > 0) from = std::max(from, -start[k] / change[k]);
            if (change[k] < 0) to = std::min(to, -start[k] / change[k]);
            if (change[k] == 0 && start[k] < 0) return;
        }
        if (from < to) visit(start + from * change, start + to * change, stretch.contrast);
    };

    const glm::ivec2 low = cellOf(glm::min(uvs[0], glm::min(uvs[1], uvs[2])));
    const glm::ivec2 high = cellOf(glm::max(uvs[0], glm::max(uvs[1], uvs[2])));
    for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
            stepsLeft -= 1 + std::ssize(inCell_[y * kCells + x]);
            for (const uint32_t index : inCell_[y * kCells + x]) {
                const Stretch& stretch = stretches_[index];
                // Of the cells that both boxes cover, the first one answers for the stretch.
                if (glm::max(low, cellOf(glm::min(stretch.start, stretch.end))) == glm::ivec2(x, y))
                    clipStretch(stretch);
            }
        }
    }
}

}  // namespace tamiss
