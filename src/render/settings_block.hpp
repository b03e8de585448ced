// The settings as a uniform block, so that a shader reads `settings.strokeWidth` with no code in between.
#pragma once

#include <glm/vec3.hpp>

#include <vector>

#include "settings/settings.hpp"

namespace tamiss {

/// The block's GLSL, with a constant such as kGatherModeDense for each choice. "Off" is -1, and a file is
/// whether one is set.
std::string settingsBlockSource();

/// Fills `words` with the block's contents in std140 layout.
void packSettingsBlock(const Settings& settings, std::vector<uint32_t>& words);

glm::vec3 toRgb(Color color);

}  // namespace tamiss
