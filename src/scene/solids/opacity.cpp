#include "scene/solids/opacity.hpp"

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <cmath>

namespace tamiss::solids {
namespace {

constexpr int kLongestTracedSide = 1024;

/// Smaller images are pixel art or gradients: they are not blurred, and are traced as if of this size.
constexpr int kShortestTracedSide = 64;

constexpr glm::vec3 kLuma{0.2126F, 0.7152F, 0.0722F};

int longerSide(const Channel8& channel) {
    return std::max(channel.size.x, channel.size.y);
}

int clampedAt(const Channel8& channel, int x, int y) {
    return channel.at(std::clamp(x, 0, channel.size.x - 1), std::clamp(y, 0, channel.size.y - 1));
}

template <typename ValueAt>
Channel8 channelOf(glm::ivec2 size, const ValueAt& valueAt) {
    Channel8 channel(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) channel.at(x, y) = static_cast<uint8_t>(valueAt(x, y));
    }
    return channel;
}

Channel8 halved(const Channel8& fine) {
    return channelOf((fine.size + 1) / 2, [&](int x, int y) {
        return (clampedAt(fine, 2 * x, 2 * y) + clampedAt(fine, 2 * x + 1, 2 * y) +
                clampedAt(fine, 2 * x, 2 * y + 1) + clampedAt(fine, 2 * x + 1, 2 * y + 1) + 2) /
               4;
    });
}

/// By 1, 3, 1 each way, which leaves a line of one texel more than half opaque.
Channel8 blurred(const Channel8& sharp) {
    const auto row = [&](int x, int y) {
        return clampedAt(sharp, x - 1, y) + 3 * clampedAt(sharp, x, y) + clampedAt(sharp, x + 1, y);
    };
    return channelOf(sharp.size,
                     [&](int x, int y) { return (row(x, y - 1) + 3 * row(x, y) + row(x, y + 1) + 12) / 25; });
}

OpacityImage opacityImageOf(const Image& image, bool isOpacityMap) {
    Channel8 brightness = channelOf(
        image.size, [&](int x, int y) { return glm::dot(glm::vec3(image.at(x, y)), kLuma) + 0.5F; });
    Channel8 alpha = channelOf(image.size, [&](int x, int y) { return image.at(x, y).a; });
    if (isOpacityMap && std::ranges::min(alpha.pixels) == 255) alpha = brightness;
    while (longerSide(brightness) > kLongestTracedSide) brightness = halved(brightness);

    OpacityImage result{.brightness = std::move(brightness)};
    if (std::ranges::min(alpha.pixels) == 255) return result;
    while (longerSide(alpha) > kLongestTracedSide) alpha = halved(alpha);
    result.levels.push_back(longerSide(alpha) < kShortestTracedSide ? alpha : blurred(alpha));
    while (longerSide(alpha) > 1) result.levels.push_back(alpha = halved(alpha));
    return result;
}

int wrapped(int texel, int size, Wrap wrap) {
    if (texel >= 0 && texel < size) return texel;
    if (wrap == Wrap::Clamp) return std::clamp(texel, 0, size - 1);
    const int period = wrap == Wrap::Mirror ? 2 * size : size;
    const int place = (texel % period + period) % period;
    return place < size ? place : period - 1 - place;
}

float bilinear(const Channel8& channel, const glm::vec2& uv, const std::array<Wrap, 2>& wrap) {
    const glm::vec2 place = glm::vec2(uv.x, 1 - uv.y) * glm::vec2(channel.size) - 0.5F;
    const glm::vec2 below = glm::floor(place);
    const glm::ivec2 texel(below);
    const int left = wrapped(texel.x, channel.size.x, wrap[0]);
    const int right = wrapped(texel.x + 1, channel.size.x, wrap[0]);
    const auto row = [&](int unwrapped) {
        const int y = wrapped(unwrapped, channel.size.y, wrap[1]);
        return glm::mix<float>(channel.at(left, y), channel.at(right, y), place.x - below.x);
    };
    return glm::mix(row(texel.y), row(texel.y + 1), place.y - below.y) / 255;
}

/// Keeps texel numbers within an int. What is not a number becomes 0.
glm::vec2 tamed(const glm::vec2& uv) {
    constexpr float kMostRepeats = 1e5F;
    return std::abs(uv.x) < kMostRepeats && std::abs(uv.y) < kMostRepeats ? uv : glm::vec2(0);
}

float alphaOf(float value) {
    return value < 1 ? std::max(value, 0.0F) : 1;
}

}  // namespace

const OpacityImage& OpacityImages::get(uint32_t image, bool isOpacityMap) {
    const auto [entry, isNew] = images_.try_emplace({image, isOpacityMap});
    try {
        if (isNew) entry->second = opacityImageOf(decode(scene_.images[image]), isOpacityMap);
    } catch (const Error& error) {
        warn_(fmt::format("{}, so nothing is cut out by it", error.what()));
    }
    return entry->second;
}

TriangleOpacity::TriangleOpacity(const Mesh& mesh, const Material& material, const Triangle& corners,
                                 OpacityImages& images, int level)
    : cornerAlphas_(alphaOf(material.color.a)) {
    glm::vec3 color = material.color;
    if (!mesh.colors.empty()) {
        for (int k = 0; k < 3; ++k) cornerAlphas_[k] *= alphaOf(mesh.colors[corners[k]].a);
        color *= glm::vec3(mesh.colors[corners.x] + mesh.colors[corners.y] + mesh.colors[corners.z]) / 3.0F;
    }
    brightness_ = std::pow(alphaOf(glm::dot(color, kLuma)), 1 / 2.2F);

    for (const bool isOpacityMap : {false, true}) {
        const TextureMap map = isOpacityMap ? ownOpacityMap(material) : material.colorMap;
        if (map.image == kNoImage || map.uvSet >= mesh.uvSets.size() || mesh.uvSets[map.uvSet].empty())
            continue;
        const auto uv = [&](int k) {
            return tamed(map.imageFromUv * glm::vec3(mesh.uvSets[map.uvSet][corners[k]], 1));
        };
        const OpacityImage& image = images.get(map.image, isOpacityMap);
        Layer& layer = layers_[isOpacityMap ? 1 : 0];
        layer.imageFromPoint = {uv(1) - uv(0), uv(2) - uv(0), uv(0)};
        layer.wrap = map.wrap;
        if (!isOpacityMap && !image.brightness.pixels.empty()) layer.brightness = &image.brightness;
        if (image.levels.empty()) continue;

        layer.alpha = &image.levels[std::min<size_t>(level, image.levels.size() - 1)];
        const glm::vec2 texels = glm::vec2(glm::max(image.levels[0].size, kShortestTracedSide)) *
                                 std::exp2(static_cast<float>(-level));
        const glm::mat2 edges(texels * layer.imageFromPoint[0], texels * layer.imageFromPoint[1]);
        const auto extent = [](const glm::mat2& m) { return glm::length(m[0]) + glm::length(m[1]); };
        if (extent(edges) > extent(texelEdges_)) texelEdges_ = edges;
    }
}

float TriangleOpacity::at(const glm::vec2& point) const {
    float alpha =
        cornerAlphas_.x + glm::dot(glm::vec2(cornerAlphas_.y, cornerAlphas_.z) - cornerAlphas_.x, point);
    for (const Layer& layer : layers_) {
        if (layer.alpha != nullptr)
            alpha *= bilinear(*layer.alpha, layer.imageFromPoint * glm::vec3(point, 1), layer.wrap);
    }
    return alpha;
}

float TriangleOpacity::brightnessAt(const glm::vec2& point) const {
    const Layer& layer = layers_[0];
    if (layer.brightness == nullptr) return brightness_;
    return brightness_ * bilinear(*layer.brightness, layer.imageFromPoint * glm::vec3(point, 1), layer.wrap);
}

std::array<float, 15> TriangleOpacity::key() const {
    std::array<float, 15> key{cornerAlphas_.x, cornerAlphas_.y, cornerAlphas_.z};
    size_t next = 3;
    for (const Layer& layer : layers_) {
        for (int i = 0; layer.alpha != nullptr && i < 6; ++i)
            key[next++] = layer.imageFromPoint[i / 2][i % 2];
    }
    return key;
}

}  // namespace tamiss::solids
