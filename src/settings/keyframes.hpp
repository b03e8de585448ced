// The keyframes of a flight, as TOML.
#pragma once

#include "settings/settings.hpp"

namespace tamiss {

/// How long after the one before a keyframe comes, if it does not say.
constexpr float kSecondsBetweenKeyframes = 3;

/// From an array of inline tables. Throws a UsageError that names the keyframe and its fault.
Keyframes parseKeyframes(std::string_view text);

/// On one line, as parseKeyframes takes it.
std::string keyframesText(const Keyframes& keyframes);

/// A [[camera.keyframe]] table for each, for a settings file.
std::string keyframeTables(const Keyframes& keyframes);

}  // namespace tamiss
