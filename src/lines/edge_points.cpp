#include "lines/edge_points.hpp"

#include <glm/geometric.hpp>

#include "base/srgb.hpp"

namespace tamiss {
namespace {

/// The images here have this many texels more on each side, so that no filter needs to wrap.
constexpr int kPadding = 14;

/// What the blur and the central difference leave of a sharp step of 1.
constexpr float kStepSlope = 10.0F / 16;

/// Blurred with the binomial kernel of five taps, and padded.
Grid<glm::vec3> blurredChannels(const SurfaceTexture& texture, const Wraps& wraps) {
    // A face that leans by 30 degrees differs from a level one about as mid-grey does from light grey.
    constexpr float kNormalGain = 1.1F;
    const Image& image = texture.image;
    const auto blur = [](const auto& at) {
        return (at(0) + at(4) + 4.0F * (at(1) + at(3)) + 6.0F * at(2)) / 16.0F;
    };
    Grid<glm::vec3> result(image.size + 2 * kPadding);
    std::vector<glm::vec3> row(result.size.x + 4);
    Grid<glm::vec3> recentRows({result.size.x, 5});
    for (int y = 0; y < result.size.y + 4; ++y) {
        const glm::u8vec4* texels = &image.at(0, wrapTexel(y - kPadding - 2, image.size.y, wraps[1]));
        for (int x = 0; x < std::ssize(row); ++x) {
            const int column = x - kPadding - 2;
            const bool isInside = column >= 0 && column < image.size.x;
            const glm::vec3 value =
                glm::vec3(texels[isInside ? column : wrapTexel(column, image.size.x, wraps[0])]) *
                (1.0F / 255);
            row[x] = texture.role == kNormalMap ? kNormalGain * glm::vec3(value.x, value.y, 0)
                                                : opponentColor(value);
        }
        glm::vec3* newest = &recentRows.at(0, y % 5);
        for (int x = 0; x < result.size.x; ++x) newest[x] = blur([&](int k) { return row[x + k]; });
        if (y < 4) continue;
        std::array<const glm::vec3*, 5> rows{};
        for (int k = 0; k < 5; ++k) rows[k] = &recentRows.at(0, (y - 4 + k) % 5);
        for (int x = 0; x < result.size.x; ++x) result.at(x, y - 4) = blur([&](int k) { return rows[k][x]; });
    }
    return result;
}

/// Its entries xx, xy and yy.
glm::vec3 structureTensorAt(const Grid<glm::vec3>& channels, int x, int y) {
    const glm::vec3 alongX = channels.at(x + 1, y) - channels.at(x - 1, y);
    const glm::vec3 alongY = channels.at(x, y + 1) - channels.at(x, y - 1);
    return {glm::dot(alongX, alongX), glm::dot(alongX, alongY), glm::dot(alongY, alongY)};
}

float largerEigenvalue(const glm::vec3& tensor) {
    const float half = (tensor.x - tensor.z) / 2;
    return (tensor.x + tensor.z) / 2 + std::sqrt(half * half + tensor.y * tensor.y);
}

glm::vec2 steepestDirection(const glm::vec3& tensor) {
    const float value = largerEigenvalue(tensor);
    return glm::normalize(tensor.x > tensor.z ? glm::vec2(value - tensor.z, tensor.y)
                                              : glm::vec2(tensor.y, value - tensor.x + 1e-12F));
}

float meanBeside(const GreyImage& contrasts, int x, int y, const glm::vec2& away) {
    // In texels, away from the edge and along it. The nearest are past the edge's own blur.
    constexpr std::array<glm::vec2, 6> kTaps{{{3.5F, 0}, {5, 2}, {6, -2}, {7.5F, 1}, {9, -3}, {10, 3}}};
    float sum = 0;
    for (const glm::vec2& tap : kTaps) {
        const glm::ivec2 at = glm::vec2(x, y) + 0.5F + tap.x * away + tap.y * glm::vec2(-away.y, away.x);
        sum += contrasts.at(at.x, at.y);
    }
    return sum / kTaps.size();
}

}  // namespace

glm::vec3 opponentColor(const glm::vec3& srgb) {
    const float grey = greyOf(srgb);
    return {grey, 0.55F * (srgb.r - grey), 0.35F * (srgb.b - grey)};
}

std::vector<EdgePoint> findEdgePoints(const SurfaceTexture& texture, const Wraps& wraps,
                                      float leastContrast) {
    const Grid<glm::vec3> channels = blurredChannels(texture, wraps);
    GreyImage contrasts(channels.size);
    for (int y = 1; y + 1 < channels.size.y; ++y) {
        for (int x = 1; x + 1 < channels.size.x; ++x)
            contrasts.at(x, y) = std::sqrt(largerEigenvalue(structureTensorAt(channels, x, y))) / kStepSlope;
    }

    std::vector<EdgePoint> points;
    for (int y = kPadding; y < channels.size.y - kPadding; ++y) {
        for (int x = kPadding; x < channels.size.x - kPadding; ++x) {
            const float contrast = contrasts.at(x, y);
            if (contrast < leastContrast || texture.image.at(x - kPadding, y - kPadding).a == 0) continue;
            const glm::vec3 tensor = structureTensorAt(channels, x, y);
            const glm::ivec2 axis = tensor.x > tensor.z ? glm::ivec2(1, 0) : glm::ivec2(0, 1);
            const float before = contrasts.at(x - axis.x, y - axis.y);
            const float after = contrasts.at(x + axis.x, y + axis.y);
            // A step between two texels is as steep in both, but for rounding.
            constexpr float kTie = 1e-4F;
            if (contrast <= before + kTie || contrast + kTie < after) continue;

            const float peak = (before - after) / (2 * std::min(before - 2 * contrast + after, -kTie));
            const glm::vec2 across = steepestDirection(tensor);
            points.push_back(
                {glm::vec2(x, y) + (0.5F - kPadding) + std::clamp(peak, -0.499F, 0.499F) * glm::vec2(axis),
                 across,
                 contrast,
                 {meanBeside(contrasts, x, y, -across), meanBeside(contrasts, x, y, across)}});
        }
    }
    return points;
}

}  // namespace tamiss
