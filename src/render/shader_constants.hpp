// The numbers that C++ and GLSL must agree on, written out as constants.glsl.
#pragma once

#include <cstdint>
#include <string>

namespace tamiss {

/// Invocations in a group of any compute shader.
constexpr uint32_t kGroupSize = 64;

std::string shaderConstantsSource();

}  // namespace tamiss
