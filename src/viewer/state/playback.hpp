// Choosing a model's clip, and playing it or a flight.
#pragma once

#include "app/stage.hpp"

namespace tamiss {

/// Counted from 0; nothing for the file's own pose.
void chooseClip(Settings& settings, const std::vector<ClipSummary>& clips, std::optional<size_t> index);

/// Replaces an automatic zoom by one that holds the whole clip or the whole turn.
void frameForPlayback(Settings& settings, Stage& stage, const Canvas& canvas);

/// Plays the clip and the flight, again and again, or turns the model if there is neither.
void advancePlayback(Settings& settings, const Stage& stage, double& secondsPlayed, double seconds);

}  // namespace tamiss
