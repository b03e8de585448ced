#include "pattern/stroke_shape.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/image_reader.hpp"

namespace tamiss {
namespace {

constexpr glm::ivec2 kSize(128, 32);

/// A wispy stroke is widened to carry its ink, but only so far: beyond that it would be a smudge.
constexpr float kMostThickness = 4;

// For an image of a stroke: greys closer than the first are one, what is lighter than the second is margin,
// and ink that fills less than the third of its box is no level stroke.
constexpr float kLeastContrast = 0.05F;
constexpr float kPaperGrey = 0.8F;
constexpr float kLeastInkShare = 0.04F;

GreyImage penStroke() {
    constexpr float kTaperedShare = 0.2F;
    GreyImage image(kSize);
    for (int x = 0; x < kSize.x; ++x) {
        const float fromEnd = (std::min(x, kSize.x - 1 - x) + 0.5F) / kSize.x;
        const float outwards = std::max(1 - fromEnd / kTaperedShare, 0.0F);
        const float halfWidth = 0.5F * kSize.y * (1 - outwards * outwards);
        for (int y = 0; y < kSize.y; ++y)
            image.at(x, y) = std::clamp(std::abs(y + 0.5F - 0.5F * kSize.y) + 0.5F - halfWidth, 0.0F, 1.0F);
    }
    return image;
}

/// Cuts off the margins, and stretches the greys so that the paper is white and the darkest ink black.
GreyImage readStroke(const std::string& path) {
    const GreyImage image = readGreyImage(path);
    const auto [ink, lightest] = std::ranges::minmax(image.pixels);
    // An image of one grey is all stroke.
    const float paper = lightest - ink < kLeastContrast ? 1 : lightest;
    if (paper - ink < kLeastContrast)
        throw Error("{}: the image is blank; it should show a dark stroke on white", path);

    const auto stretched = [&, ink = ink](int x, int y) { return (image.at(x, y) - ink) / (paper - ink); };
    glm::ivec2 low = image.size;
    glm::ivec2 high(0);
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            if (stretched(x, y) > kPaperGrey) continue;
            low = glm::min(low, {x, y});
            high = glm::max(high, {x + 1, y + 1});
        }
    }
    GreyImage stroke(high - low);
    for (int y = 0; y < stroke.size.y; ++y) {
        for (int x = 0; x < stroke.size.x; ++x) stroke.at(x, y) = stretched(low.x + x, low.y + y);
    }
    return resized(stroke, kSize);
}

}  // namespace

StrokeShape::StrokeShape(const std::string& path) : inkAbove_({kSize.x, kSize.y + 1}) {
    const GreyImage image = path.empty() ? penStroke() : readStroke(path);
    for (int y = 0; y < kSize.y; ++y) {
        for (int x = 0; x < kSize.x; ++x)
            inkAbove_.at(x, y + 1) = inkAbove_.at(x, y) + (1 - image.at(x, y)) / kSize.y;
    }
    const float meanInk =
        std::accumulate(inkAbove_.pixels.end() - kSize.x, inkAbove_.pixels.end(), 0.0F) / kSize.x;
    if (meanInk < kLeastInkShare) {
        throw Error("{}: ink fills only {:.1f}% of the box round it; the image should show one level stroke",
                    path, 100 * meanInk);
    }
    thickness_ = std::min(1 / meanInk, kMostThickness);
}

float StrokeShape::inkBetween(float along, float top, float bottom) const {
    const int x = std::clamp(static_cast<int>(along * kSize.x), 0, kSize.x - 1);
    const auto inkAbove = [&](float across) {
        const float y = std::clamp(across, 0.0F, 1.0F) * kSize.y;
        const int row = std::min(static_cast<int>(y), kSize.y - 1);
        return glm::mix(inkAbove_.at(x, row), inkAbove_.at(x, row + 1), y - row);
    };
    return std::clamp((inkAbove(bottom) - inkAbove(top)) / (bottom - top), 0.0F, 1.0F);
}

}  // namespace tamiss
