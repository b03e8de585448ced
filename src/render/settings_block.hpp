// The settings as a uniform block, so that a shader reads `settings.strokeWidth` with no code in between.
#pragma once

#include <glm/vec3.hpp>

#include <vector>

#include "settings/settings.hpp"

namespace tamiss {

/// The block's GLSL, with a constant such as kGatherModeDense for each choice. "Off" is -1, and a file is
/// whether one is set. The settings that can differ by part are also members of `look`. `withParts` makes
/// that a variable, which takeLook fills from render/resources/looks.hpp; otherwise it is the block itself.
std::string settingsBlockSource(bool withParts);

/// Fills `words` with the block's contents in std140 layout.
void packSettingsBlock(const Settings& settings, std::vector<uint32_t>& words);

/// The words of `look`, in whole texels.
std::vector<uint32_t> packedLook(const Settings& settings);

/// From a nib of shaders/include/fragment.glsl to 0xRRGGBB.
constexpr uint32_t colorOfNib(uint32_t nib) {
    return (nib & 0xFF) << 16 | (nib & 0xFF00) | (nib >> 16 & 0xFF);
}

glm::vec3 toRgb(Color color);

}  // namespace tamiss
