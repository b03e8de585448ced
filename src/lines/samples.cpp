#include "lines/samples.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace tamiss {
namespace {

// In pixels.
constexpr double kMargin = 24;
constexpr double kShortestLine = 2.5;
constexpr float kFadeLength = 16;
constexpr float kMostSmoothing = 0.8F;

LinePoint between(const LinePoint& a, const LinePoint& b, double share) {
    return {glm::mix(a.place, b.place, share), glm::mix(a.world, b.world, static_cast<float>(share)),
            glm::mix(a.weight, b.weight, static_cast<float>(share))};
}

double pixelsBetween(const LinePoint& a, const LinePoint& b) {
    return glm::length(glm::dvec2(b.place - a.place));
}

/// The range of the edge, from 0 to 1, that lies within the margin of the picture (Liang and Barsky 1984).
glm::dvec2 rangeInside(const LinePoint& a, const LinePoint& b, const glm::dvec2& size) {
    glm::dvec2 range(0, 1);
    for (int axis = 0; axis < 2; ++axis) {
        const double run = b.place[axis] - a.place[axis];
        const glm::dvec2 shares =
            (glm::dvec2(-kMargin, size[axis] + kMargin) - a.place[axis]) / (run == 0 ? 1e-30 : run);
        range = {std::max(range.x, std::min(shares.x, shares.y)),
                 std::min(range.y, std::max(shares.x, shares.y))};
    }
    return range;
}

}  // namespace

void OutlineSamples::clear(glm::ivec2 pictureSize) {
    size_ = pictureSize;
    samples_.clear();
    ids_.clear();
}

void OutlineSamples::add(std::span<const LinePoint> points, const LineTraits& traits) {
    for (size_t i = 1; i < points.size(); ++i) {
        const glm::dvec2 range = rangeInside(points[i - 1], points[i], size_);
        if (range.x < range.y) {
            if (stretch_.empty()) stretch_.push_back(between(points[i - 1], points[i], range.x));
            stretch_.push_back(between(points[i - 1], points[i], range.y));
        }
        if (range.y < 1) flush(traits);
    }
    flush(traits);
}

void OutlineSamples::flush(const LineTraits& traits) {
    double total = 0;
    for (size_t i = 1; i < stretch_.size(); ++i) total += pixelsBetween(stretch_[i - 1], stretch_[i]);
    if (!(total > kShortestLine)) return stretch_.clear();

    const auto line = static_cast<uint32_t>(8 * ids_.size());
    ids_.push_back(traits.id);
    const auto append = [&](const LinePoint& point, float weight, SampleKind kind) {
        samples_.push_back(
            {point.place, weight * point.weight, point.world, line + static_cast<uint32_t>(kind)});
    };
    const auto fade = [](bool free, double pixels) {
        return free ? std::sqrt(std::min(static_cast<float>(pixels + 1) / kFadeLength, 1.0F)) : 1;
    };

    append(stretch_.front(), 0, SampleKind::Gap);
    const auto spans = static_cast<size_t>(std::ceil(total / kSpacing));
    size_t edge = 1;
    double edgeStart = 0;
    double edgeLength = pixelsBetween(stretch_[0], stretch_[1]);
    for (size_t i = 0; i <= spans; ++i) {
        const double along = total * static_cast<double>(i) / static_cast<double>(spans);
        for (; along > edgeStart + edgeLength && edge + 1 < stretch_.size(); ++edge) {
            edgeStart += std::exchange(edgeLength, pixelsBetween(stretch_[edge], stretch_[edge + 1]));
        }
        const double share = std::min((along - edgeStart) / std::max(edgeLength, 1e-9), 1.0);
        append(between(stretch_[edge - 1], stretch_[edge], share),
               fade(traits.startsFree, along) * fade(traits.endsFree, total - along), traits.kind);
    }
    smooth(std::span(samples_).last(spans + 1));
    append(stretch_.back(), 0, SampleKind::Gap);
    stretch_.clear();
}

/// A tent filter that narrows towards the ends, so that those stay where other lines meet them.
void OutlineSamples::smooth(std::span<OutlineSample> line) {
    constexpr int kRadius = 5;
    unsmoothed_.assign(line.begin(), line.end());
    const auto count = static_cast<int>(line.size());
    for (int i = 0; i < count; ++i) {
        const int radius = std::min({kRadius, i, count - 1 - i});
        glm::vec2 shift(0);
        glm::vec3 world(0);
        for (int j = -radius; j <= radius; ++j) {
            const float share = static_cast<float>(radius + 1 - std::abs(j)) /
                                static_cast<float>((radius + 1) * (radius + 1));
            shift += share * glm::vec2(unsmoothed_[i + j].place - line[i].place);
            world += share * (unsmoothed_[i + j].world - line[i].world);
        }
        line[i].place +=
            glm::vec3(shift / std::sqrt(1 + glm::dot(shift, shift) / (kMostSmoothing * kMostSmoothing)), 0);
        line[i].world += world;
    }
}

}  // namespace tamiss
