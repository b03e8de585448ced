// What a surface is made of, in the terms of glTF.
#pragma once

#include <glm/mat3x2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>

#include "base/image.hpp"

namespace tamiss {

constexpr uint32_t kNoImage = UINT32_MAX;

/// An image that is yet to be decoded, since most styles need none: the file at `path`, or else `bytes`.
struct ImageFile {
    std::string name;
    std::filesystem::path path;
    std::string bytes;
};

/// Throws an Error that names the image and the cause.
Image decode(const ImageFile& file);

enum class Wrap : uint8_t { Repeat, Clamp, Mirror };

struct TextureMap {
    uint32_t image = kNoImage;
    uint32_t uvSet = 0;          ///< A mesh may lack it.
    glm::mat3x2 imageFromUv{1};  ///< In both, (0, 0) is the bottom left corner and (1, 1) the top right.
    std::array<Wrap, 2> wrap{};
};

enum class AlphaMode : uint8_t { Opaque, Mask, Blend };

struct Material {
    std::string name;
    glm::vec4 color{1};          ///< Linear RGB, and alpha. The maps and the vertex colours multiply it.
    TextureMap colorMap;         ///< sRGB, and alpha.
    TextureMap opacityMap;       ///< Its alpha, or its grey if its alpha is 1 throughout.
    TextureMap normalMap;        ///< In tangent space, with green along v. A grey one holds heights.
    TextureMap occlusionMap;     ///< Its red.
    TextureMap emissionMap;      ///< sRGB.
    TextureMap transmissionMap;  ///< Its red.
    float normalScale = 1;
    float occlusionStrength = 1;
    glm::vec3 emission{0};
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    float transmission = 0;
    bool doubleSided = true;  ///< False only where the format says so.
    bool unlit = false;

    std::array<TextureMap*, 6> maps() {
        return {&colorMap, &opacityMap, &normalMap, &occlusionMap, &emissionMap, &transmissionMap};
    }
};

}  // namespace tamiss
