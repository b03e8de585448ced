// Choosing a model's clip, and playing it.
#pragma once

#include <span>

#include "app/stage.hpp"

namespace tamiss {

/// Counted from 0; nothing for the file's own pose.
void chooseClip(Settings& settings, std::span<const ClipSummary> clips, std::optional<size_t> index);

/// Replaces an automatic zoom by one that holds the whole clip or the whole turn.
void frameForPlayback(Settings& settings, Stage& stage, const Canvas& canvas);

/// Plays a clip that is `clipSeconds` long, or turns the model if that is 0.
void advancePlayback(Settings& settings, float clipSeconds, double seconds);

}  // namespace tamiss
